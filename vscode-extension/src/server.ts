// The server's process and the connection to it. Starts, stops and restarts happen one at a time.
import * as os from "node:os";
import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  type LanguageClientOptions,
  LSPErrorCodes,
  type RequestType,
  ResponseError,
  State,
  type StaticFeature,
} from "vscode-languageclient/node";
import * as protocol from "./protocol";
import { serverPath } from "./serverPath";

const optIn: StaticFeature = {
  fillClientCapabilities(capabilities): void {
    capabilities.experimental = { eiffelLens: true };
  },
  getState: () => ({ kind: "static" }),
  initialize: () => undefined,
  clear: () => undefined,
};

const overtakenCodes: number[] = [
  LSPErrorCodes.ContentModified,
  LSPErrorCodes.RequestCancelled,
  LSPErrorCodes.ServerCancelled,
];

/** Whether a request failed only because an edit or a newer request made its answer useless. */
export function isOvertaken(error: unknown): boolean {
  return error instanceof ResponseError && overtakenCodes.includes(error.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export class Server {
  readonly log = vscode.window.createOutputChannel("Eiffel Lens");
  state = State.Stopped;
  status: protocol.Status = { done: 0, total: 0 };

  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when `state` or `status` changes. */
  readonly onDidChange = this.changed.event;

  private client: LanguageClient | undefined;
  private command: string | undefined;
  private lastTransition = Promise.resolve();

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(
      this.log,
      this.changed,
      vscode.workspace.onDidChangeConfiguration(
        (event) => event.affectsConfiguration(protocol.section) && this.applySettings(),
      ),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.applySettings()),
    );
  }

  get idle(): boolean {
    return this.state === State.Running && this.status.done >= this.status.total;
  }

  restart(): Promise<void> {
    const command = (this.command = this.chosenCommand());
    return (this.lastTransition = this.stop().then(() => this.start(command)));
  }

  stop(): Promise<void> {
    return (this.lastTransition = this.lastTransition.then(async () => {
      const client = this.client;
      this.client = undefined;
      // The client kills a server that does not answer, so a failure here leaves nothing behind.
      await client?.dispose().catch((error: unknown) => {
        this.log.appendLine(`The server did not stop in good order: ${messageOf(error)}`);
      });
    }));
  }

  async request<Params, Result>(
    type: RequestType<Params, Result, void>,
    params: Params,
    token?: vscode.CancellationToken,
  ): Promise<Result> {
    await this.lastTransition;
    if (!this.client || this.state === State.Stopped) {
      throw new Error('The server is not running. Run "Eiffel Lens: Restart Server".');
    }
    return this.client.sendRequest(type, params, token);
  }

  requestAt<Result>(
    type: protocol.PositionRequest<Result>,
    uri: vscode.Uri,
    { line, character }: vscode.Position,
    token?: vscode.CancellationToken,
  ): Promise<Result | null> {
    return this.request(type, { textDocument: { uri: uri.toString() }, position: { line, character } }, token);
  }

  private async start(command: string): Promise<void> {
    this.log.appendLine(`Starting ${command}`);
    // Windows looks for a bare name in the working folder first, so that must not be the workspace.
    const process = { command, args: ["lsp"], options: { cwd: this.context.extensionPath } };
    const client = new LanguageClient(protocol.section, "Eiffel Lens", process, this.clientOptions());
    client.registerFeature(optIn);
    client.onDidChangeState(({ newState }) => {
      this.update(newState, { done: 0, total: 0 });
    });
    client.onNotification(protocol.status, (status) => {
      this.update(this.state, status);
    });
    this.client = client;
    try {
      await client.start();
    } catch (error) {
      this.update(State.Stopped, this.status);
      void this.reportFailedStart(command, error);
    }
  }

  private async applySettings(): Promise<void> {
    if (this.chosenCommand() !== this.command) {
      await this.restart();
    } else if (this.state !== State.Stopped) {
      // The server then asks for the settings of each workspace folder.
      await this.client?.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
    }
  }

  private update(state: State, status: protocol.Status): void {
    this.state = state;
    this.status = status;
    this.changed.fire();
  }

  // The default error handler gives crash recovery: it restarts the server, unless it dies five times in three minutes.
  private clientOptions(): LanguageClientOptions {
    return {
      documentSelector: ["file", "untitled", protocol.embeddedScheme].map((scheme) => ({ scheme, language: "eiffel" })),
      initializationOptions: () => vscode.workspace.getConfiguration().get(protocol.section),
      outputChannel: this.log,
      // Hovers quote the user's code, which must not become HTML or a link to any other command.
      markdown: { isTrusted: { enabledCommands: [`${protocol.section}.showDetails`] }, supportHtml: false },
    };
  }

  private chosenCommand(): string {
    const setting = vscode.workspace.getConfiguration(protocol.section).inspect<string>("server.path");
    return serverPath({
      bundled: this.context.asAbsolutePath(`server/eiffel-lens${os.platform() === "win32" ? ".exe" : ""}`),
      userSetting: setting?.globalValue,
      workspaceSetting: setting?.workspaceValue,
      workspaceFolder: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath,
      trust: vscode.workspace.isTrusted ? "trusted" : "untrusted",
      home: os.homedir(),
    });
  }

  private async reportFailedStart(command: string, error: unknown): Promise<void> {
    const message = `Eiffel Lens could not start ${command}: ${messageOf(error)}`;
    if (await vscode.window.showErrorMessage(message, "Set the Server's Path")) {
      await vscode.commands.executeCommand("workbench.action.openSettings", `${protocol.section}.server.path`);
    }
  }
}
