// Lets the user choose among the installed base libraries, by the variables in the settings of a workspace folder.
import * as vscode from "vscode";
import * as protocol from "./protocol";

interface Choice extends vscode.QuickPickItem {
  variables: Record<string, string>;
}

/** An empty value hides what the environment or the machine has. */
const none = { ISE_LIBRARY: "", GOBO: "" };

function choices(project: protocol.Project): Choice[] {
  return [
    { label: "Automatic", description: "what the environment names, or else the first one installed", variables: {} },
    ...project.installations.map(({ name, baseLibrary, variable, folder }) => ({
      label: baseLibrary,
      description: `${name} in ${folder}`,
      // EiffelStudio comes with a copy of Gobo, and is taken first unless it is hidden.
      variables: { ISE_LIBRARY: "", [variable]: folder },
    })),
    { label: "Embedded kernel", description: "built-in models of the common classes", variables: none },
  ];
}

export async function selectBaseLibrary(project: protocol.Project, folder: vscode.WorkspaceFolder): Promise<void> {
  const choice = await vscode.window.showQuickPick(choices(project), {
    placeHolder: `Select the base library for ${folder.name}`,
    matchOnDescription: true,
  });
  if (choice) {
    const settings = vscode.workspace.getConfiguration(protocol.section, folder);
    const present = settings.inspect<Record<string, string>>("variables")?.workspaceFolderValue ?? {};
    const others = Object.entries(present).filter(([name]) => !(name.toUpperCase() in none));
    const variables = { ...Object.fromEntries(others), ...choice.variables };
    const value = Object.keys(variables).length > 0 ? variables : undefined;
    await settings.update("variables", value, vscode.ConfigurationTarget.WorkspaceFolder);
  }
}
