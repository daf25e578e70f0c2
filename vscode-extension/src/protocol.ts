// What the server adds to LSP, as docs/protocol.md describes it.
import {
  type Location,
  NotificationType,
  type Range,
  RequestType,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from "vscode-languageclient";

export const section = "eiffel-lens";
export const embeddedScheme = "eiffel-lens";

export interface Status {
  done: number;
  total: number;
}

export interface Project {
  ecf: string | null;
  target: string | null;
  choices: { ecf: string; targets: string[] }[];
  baseLibrary: { name: string; ecf: string | null } | null;
  installations: { name: string; baseLibrary: string; variable: string; folder: string }[];
}

export interface AliasDiagram {
  title: string;
  dot: string;
}

export interface Alias {
  range: Range;
  certainty: "must" | "may";
}

export interface Details {
  title: string;
  sections: { title: string; items: string[] }[];
}

export type PositionRequest<Result> = RequestType<TextDocumentPositionParams, Result | null, void>;

export const status = new NotificationType<Status>("eiffel-lens/status");
export const project = new RequestType<{ textDocument: TextDocumentIdentifier }, Project, void>("eiffel-lens/project");
export const aliasDiagram: PositionRequest<AliasDiagram> = new RequestType("eiffel-lens/aliasDiagram");
export const aliases: PositionRequest<Alias[]> = new RequestType("eiffel-lens/aliases");
export const details: PositionRequest<Details> = new RequestType("eiffel-lens/details");
export const writes: PositionRequest<Location[]> = new RequestType("eiffel-lens/writes");
export const source = new RequestType<{ uri: string }, string | null, void>("eiffel-lens/source");
