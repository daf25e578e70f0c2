// Lets the user choose an ECF and a target, and keeps the choice in the settings of the document's workspace folder.
import * as path from "node:path";
import * as vscode from "vscode";
import { selectBaseLibrary } from "./baseLibraryPicker";
import * as protocol from "./protocol";
import type { Server } from "./server";

interface Choice extends vscode.QuickPickItem {
  ecf?: string;
  target?: string;
}

function choices(project: protocol.Project, folder: vscode.WorkspaceFolder): Choice[] {
  return project.choices.flatMap(({ ecf: uri, targets }) => {
    // With forward slashes, the setting can be shared between systems.
    const ecf = path.relative(folder.uri.fsPath, vscode.Uri.parse(uri).fsPath).replaceAll(path.sep, "/");
    return targets.map((target) => ({
      label: target,
      description: ecf,
      iconPath: new vscode.ThemeIcon(uri === project.ecf && target === project.target ? "check" : "blank"),
      ecf,
      target,
    }));
  });
}

export async function selectProject(server: Server, document: vscode.Uri): Promise<void> {
  const folder = vscode.workspace.getWorkspaceFolder(document);
  if (!folder) {
    throw new Error("Open this class's folder to choose its ECF.");
  }
  const project = await server.request(protocol.project, { textDocument: { uri: document.toString() } });
  const automatic: Choice = {
    label: "Automatic",
    description: "the nearest ECF that covers each class, or else the folder",
    iconPath: new vscode.ThemeIcon("sparkle"),
  };
  const baseLibrary: Choice = {
    label: "Base library…",
    description: `now ${project.baseLibrary?.name ?? "none"}`,
    iconPath: new vscode.ThemeIcon("library"),
  };
  const choice = await vscode.window.showQuickPick([automatic, ...choices(project, folder), baseLibrary], {
    placeHolder: `Select the ECF and target for ${folder.name}`,
    matchOnDescription: true,
  });
  if (choice === baseLibrary) {
    await selectBaseLibrary(project, folder);
  } else if (choice) {
    const settings = vscode.workspace.getConfiguration(protocol.section, folder);
    const scope = vscode.ConfigurationTarget.WorkspaceFolder;
    // One ECF must never be in force with the target of another.
    await settings.update("target", undefined, scope);
    await settings.update("ecf", choice.ecf, scope);
    await settings.update("target", choice.target, scope);
  }
}
