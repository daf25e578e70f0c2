// The entry point: starts the server and binds each command. The analysis is all in the server.
import * as vscode from "vscode";
import type { Position } from "vscode-languageclient";
import { AliasHighlights } from "./aliasHighlights";
import { DetailsPage } from "./details";
import { DiagramPanel } from "./diagramPanel";
import { requireEiffelEditor } from "./editor";
import { selectProject } from "./projectPicker";
import * as protocol from "./protocol";
import { isOvertaken, messageOf, Server } from "./server";
import { StatusItem } from "./statusItem";
import { showWrites } from "./writes";

let running: Server | undefined;

function command(name: string, run: (...args: never[]) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(`${protocol.section}.${name}`, async (...args: never[]) => {
    try {
      await run(...args);
    } catch (error) {
      if (!isOvertaken(error)) {
        void vscode.window.showErrorMessage(`Eiffel Lens: ${messageOf(error)}`);
      }
    }
  });
}

function embeddedSources(server: Server): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(protocol.embeddedScheme, {
    provideTextDocumentContent: (uri, token) => server.request(protocol.source, { uri: uri.toString() }, token),
  });
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (running = new Server(context));
  const diagram = new DiagramPanel(server, context.extensionUri);
  const highlights = new AliasHighlights(server);
  const details = new DetailsPage(server);
  context.subscriptions.push(
    details,
    diagram,
    highlights,
    new StatusItem(server),
    embeddedSources(server),
    command("showAliasDiagram", () => {
      diagram.show();
    }),
    command("exportDiagram", () => diagram.export()),
    command("highlightAliases", () => highlights.show(requireEiffelEditor())),
    command("clearAliases", () => {
      highlights.clear();
    }),
    command("whoChanges", () => {
      const { document, selection } = requireEiffelEditor();
      return showWrites(server, document.uri, selection.active);
    }),
    command("showWrites", (uri: string, { line, character }: Position) =>
      showWrites(server, vscode.Uri.parse(uri), new vscode.Position(line, character)),
    ),
    command("showDetails", (uri?: unknown, at?: Position) => {
      if (typeof uri === "string" && at) {
        return details.show(vscode.Uri.parse(uri), new vscode.Position(at.line, at.character));
      }
      const { document, selection } = requireEiffelEditor();
      return details.show(document.uri, selection.active);
    }),
    command("selectProject", () => selectProject(server, requireEiffelEditor().document.uri)),
    command("restart", () => server.restart()),
    command("showLog", () => {
      server.log.show();
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
