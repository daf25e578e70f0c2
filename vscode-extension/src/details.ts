// What a hover leaves out, as a read-only text beside the code: the full paths, and what is taken on trust.
import * as vscode from "vscode";
import { mention } from "./editor";
import * as protocol from "./protocol";
import type { Server } from "./server";

const page = vscode.Uri.from({ scheme: "eiffel-lens-details", path: "Details" });

function textOf({ title, sections }: protocol.Details): string {
  const blocks = sections.map((section) => [section.title, ...section.items].join("\n    "));
  return [title, ...(blocks.length > 0 ? blocks : ["There is nothing more to tell."])].join("\n\n") + "\n";
}

export class DetailsPage implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly registration = vscode.workspace.registerTextDocumentContentProvider(page.scheme, this);
  private text = "";

  constructor(private readonly server: Server) {}

  async show(uri: vscode.Uri, position: vscode.Position): Promise<void> {
    const details = await this.server.requestAt(protocol.details, uri, position);
    if (details === null) {
      mention("Put the cursor on a name or an expression.");
      return;
    }
    this.text = textOf(details);
    this.changed.fire(page);
    await vscode.window.showTextDocument(page, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }

  provideTextDocumentContent(): string {
    return this.text;
  }

  dispose(): void {
    this.registration.dispose();
    this.changed.dispose();
  }
}
