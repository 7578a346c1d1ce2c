// Wires VS Code's events and commands to the server, the status item, the graph and runs.
import * as vscode from "vscode";
import { Graph } from "./graph";
import { JOBS, run } from "./run";
import { messageOf, Server } from "./server";
import { Status } from "./status";
import { offerTags } from "./yamlTags";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context);
  const status = new Status(server);
  const graph = new Graph(server);
  const inBackground = (work: Promise<void>) => {
    work.catch((error: unknown) => {
      server.log.error(messageOf(error));
    });
  };
  running = server;
  context.subscriptions.push(
    server.log,
    status,
    graph,
    fileCommand("flowsight.showGraph", (uri) => graph.show(uri)),
    ...Object.entries(JOBS).map(([id, job]) => fileCommand(id, (uri) => run(server, uri, job))),
    vscode.commands.registerCommand("flowsight.chooseLanguage", () => status.chooseLanguage()),
    vscode.commands.registerCommand("flowsight.showFailure", () => status.showFailure()),
    vscode.commands.registerCommand("flowsight.showUnchecked", () => status.unchecked.list()),
    vscode.commands.registerCommand("flowsight.restart", () => server.restart()),
    vscode.commands.registerCommand("flowsight.showLog", () => {
      server.log.show();
    }),
    server.onDidChange(() => {
      inBackground(status.refresh());
      graph.redraw();
    }),
    status.onDidSeeCustomTags((language) => {
      inBackground(offerTags(language, context.globalState));
    }),
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      inBackground(status.refresh());
      inBackground(graph.follow(editor));
    }),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (server.serves(textEditor.document)) {
        graph.followCursor(textEditor);
      }
    }),
    vscode.workspace.onDidOpenTextDocument((document) => {
      server.startFor(document);
    }),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      server.startFor(document);
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (["flowsight.javaPath", "flowsight.javaArguments"].some((key) => change.affectsConfiguration(key))) {
        inBackground(server.restart());
      } else if (change.affectsConfiguration("yaml.customTags")) {
        inBackground(status.refresh());
      }
      if (change.affectsConfiguration("flowsight.checkWorkspace")) {
        inBackground(server.sendSettings());
      }
    }),
  );
  for (const document of vscode.workspace.textDocuments) {
    server.startFor(document);
  }
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

/** A code lens passes its file as a string and a menu as a URI; the palette means the active file. */
function fileCommand(id: string, action: (uri: vscode.Uri) => Promise<void>): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (file?: string | vscode.Uri) => {
    const uri = typeof file === "string" ? vscode.Uri.parse(file) : (file ?? vscode.window.activeTextEditor?.document.uri);
    if (!uri) {
      throw new Error("Open a workflow first.");
    }
    await action(uri);
  });
}
