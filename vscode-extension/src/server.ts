// Starts, restarts and talks to the language server.
import * as vscode from "vscode";
import { DidChangeConfigurationNotification, ExecuteCommandRequest, LanguageClient, type MessageSignature, State } from "vscode-languageclient/node";
import { findJava } from "./java";

// The server tells workflows from other files by their content, and stays silent on the others.
const DOCUMENTS = [
  ...["file", "untitled"].flatMap((scheme) => ["yaml", "json"].map((language) => ({ scheme, language }))),
  // By name, because VS Code gives some agent files a language of their own. A workflow may use any of these as an agent.
  { scheme: "file", pattern: "**/*.md" },
];
const AGENT_FILES = { scheme: "file", pattern: "**/{*.agent.md,agents/*.md}" };

const JAVA_ARGUMENTS = [
  ...["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xss8m", "-Dfile.encoding=UTF-8"],
  ...["-Xlog:disable", "-Xlog:all=warning:stderr"],
];
// A small young generation nearly halves the memory that the server holds.
const SERVER_HEAP = ["-Xms64m", "-Xmn24m"];

export interface CommandLine {
  command: string;
  args: string[];
}

/** A request that was on its way when the server was stopped has not failed, and gets no pop-up. */
class RestartableClient extends LanguageClient {
  override handleFailedRequest<T>(
    type: MessageSignature,
    token: vscode.CancellationToken | undefined,
    error: unknown,
    defaultValue: T,
    ...options: [showNotification?: boolean, throwOnCancel?: boolean]
  ): T {
    return this.state === State.Stopped ? defaultValue : super.handleFailedRequest(type, token, error, defaultValue, ...options);
  }
}

export class Server {
  readonly log = vscode.window.createOutputChannel("Flowsight", { log: true });
  /** Why the server is not running, if it should be. */
  failure: string | undefined;

  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when the server starts, fails or has analysed an open document. */
  readonly onDidChange = this.changed.event;

  private client: LanguageClient | undefined;
  private starting: Promise<void> | undefined;

  constructor(private readonly context: vscode.ExtensionContext) {}

  /** Starts the server for the first document that could be a workflow or an agent. */
  startFor(document: vscode.TextDocument): void {
    if (this.starting === undefined && this.serves(document) && isWorthAProcess(document)) {
      this.starting = this.start();
    }
  }

  /** Tells a running server the settings that it follows. */
  async sendSettings(): Promise<void> {
    await this.starting;
    if (this.client?.isRunning()) {
      await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings: { flowsight: serverSettings() } });
    }
  }

  serves(document: vscode.TextDocument): boolean {
    return vscode.languages.match(DOCUMENTS, document) > 0;
  }

  restart(): Promise<void> {
    this.starting = this.stop().then(() => this.start());
    return this.starting;
  }

  async stop(): Promise<void> {
    await this.starting;
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => {
      this.log.warn(`The server did not stop cleanly: ${messageOf(error)}`);
    });
  }

  /** Runs `flowsight.server.NAME` on a document. Gives nothing while the server is down. */
  async ask<T>(name: string, uri?: vscode.Uri, ...rest: unknown[]): Promise<T | undefined> {
    await this.starting;
    if (!this.client?.isRunning()) {
      return undefined;
    }
    const answer: unknown = await this.client.sendRequest(ExecuteCommandRequest.type, {
      command: `flowsight.server.${name}`,
      arguments: uri ? [this.client.code2ProtocolConverter.asUri(uri), ...rest] : [],
    });
    return (answer ?? undefined) as T | undefined;
  }

  /** The bundled `flowsight` with these arguments. */
  async commandLine(...args: string[]): Promise<CommandLine> {
    const settings = vscode.workspace.getConfiguration("flowsight");
    const jar = this.context.asAbsolutePath("server/flowsight.jar");
    return {
      command: await findJava(settings.get("javaPath", "").trim(), this.context.asAbsolutePath("runtime")),
      args: [
        ...JAVA_ARGUMENTS,
        ...(args[0] === "lsp" ? SERVER_HEAP : []),
        ...settings.get<string[]>("javaArguments", []),
        ...["-jar", jar, ...args],
      ],
    };
  }

  private async start(): Promise<void> {
    try {
      const line = await this.commandLine("lsp", "--stdio");
      this.log.info(`Starting ${[line.command, ...line.args].join(" ")}`);
      this.client = this.clientFor(line);
      await this.client.start();
    } catch (error) {
      // No pop-up: the extension wakes for any YAML file, and the user may have no workflow at all.
      this.failure = messageOf(error);
      this.log.error(this.failure);
    }
    this.changed.fire();
  }

  private clientFor(line: CommandLine): LanguageClient {
    const client = new RestartableClient(
      "flowsight",
      "Flowsight",
      { ...line, options: { cwd: this.context.extensionPath } },
      {
        documentSelector: DOCUMENTS,
        outputChannel: this.log,
        initializationOptions: () => ({
          ...serverSettings(),
          clientCommands: ["flowsight.showGraph", "flowsight.run", "flowsight.runWithMocks", "flowsight.fetchSchemas"],
        }),
        middleware: {
          handleDiagnostics: (uri, diagnostics, next) => {
            next(uri, diagnostics);
            // A closed file's findings change neither the status bar nor the graph.
            if (vscode.workspace.textDocuments.some((open) => open.uri.toString() === uri.toString())) {
              this.changed.fire();
            }
          },
        },
      },
    );
    client.onDidChangeState(({ newState }) => {
      if (client === this.client) {
        this.failure = newState === State.Stopped ? "The Flowsight server has stopped." : undefined;
        this.changed.fire();
      }
    });
    return client;
  }
}

/** Most JSON files are settings and manifests, and most Markdown is prose. */
function isWorthAProcess(document: vscode.TextDocument): boolean {
  if (document.uri.path.endsWith(".md")) {
    return vscode.languages.match(AGENT_FILES, document) > 0;
  }
  return document.languageId !== "json" || document.getText().includes('"steps"');
}

function serverSettings(): { checkWorkspace: boolean } {
  return { checkWorkspace: vscode.workspace.getConfiguration("flowsight").get("checkWorkspace", true) };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
