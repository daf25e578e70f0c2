// The status bar item: the ECF and target of the class in the editor, and the server's progress.
import * as path from "node:path";
import * as vscode from "vscode";
import { State } from "vscode-languageclient/node";
import { eiffelEditor } from "./editor";
import { LatestRequest } from "./latestRequest";
import * as protocol from "./protocol";
import { isOvertaken, messageOf, type Server } from "./server";

function label(project: protocol.Project | undefined): string {
  if (!project) {
    return "Eiffel";
  }
  const ecf = project.ecf === null ? "Eiffel: no ECF" : path.basename(vscode.Uri.parse(project.ecf).fsPath);
  const name = project.target ? `${ecf} (${project.target})` : ecf;
  return project.baseLibrary ? `${name} on ${project.baseLibrary.name}` : name;
}

export class StatusItem implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Left);
  private readonly refresh = new LatestRequest((token) => this.askForProject(token));
  private readonly subscriptions: vscode.Disposable;
  private project: protocol.Project | undefined;

  constructor(private readonly server: Server) {
    this.item.name = "Eiffel Lens";
    const update = (): void => {
      this.render();
      this.refresh.schedule();
    };
    this.subscriptions = vscode.Disposable.from(
      this.item,
      this.refresh,
      vscode.window.onDidChangeActiveTextEditor(update),
      vscode.window.onDidChangeVisibleTextEditors(update),
      server.onDidChange(() => {
        if (server.idle || !this.project) {
          this.refresh.schedule();
        }
        this.render();
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async askForProject(token: vscode.CancellationToken): Promise<void> {
    const uri = eiffelEditor()?.document.uri.toString();
    if (uri === undefined || this.server.state !== State.Running) {
      return;
    }
    try {
      const project = await this.server.request(protocol.project, { textDocument: { uri } }, token);
      if (!token.isCancellationRequested) {
        this.project = project;
        this.render();
      }
    } catch (error) {
      if (!isOvertaken(error)) {
        this.server.log.appendLine(`Could not ask for the project: ${messageOf(error)}`);
      }
    }
  }

  private render(): void {
    const { item, server } = this;
    const stopped = server.state === State.Stopped;
    item.backgroundColor = stopped ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    item.command = stopped ? "eiffel-lens.restart" : "eiffel-lens.selectProject";
    item.tooltip = stopped ? "Restart the Eiffel Lens server" : "Select the ECF, target or base library";
    if (stopped) {
      item.text = "$(error) Eiffel Lens stopped";
    } else if (server.idle) {
      item.text = `$(target) ${label(this.project)}`;
    } else {
      const { done, total } = server.status;
      item.text = `$(sync~spin) ${label(this.project)}${total > 0 ? ` ${done}/${total}` : ""}`;
    }
    if (eiffelEditor()) {
      item.show();
    } else {
      item.hide();
    }
  }
}
