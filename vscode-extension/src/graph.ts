// The graph beside the editor. The server supplies the page and its pictures; this only relays.
import * as vscode from "vscode";
import { type Description } from "./status";
import { messageOf, type Server } from "./server";

/** Lines and columns start at 1. */
interface Reveal {
  type: "reveal";
  uri: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

type PageMessage = { type: "draw"; view: unknown } | Reveal;

export class Graph implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private shown: vscode.Uri | undefined;
  /** The file that a click in the graph has just opened, which must not replace the graph. */
  private revealed: string | undefined;

  constructor(private readonly server: Server) {}

  async show(uri: vscode.Uri): Promise<void> {
    const page = await this.server.ask<string>("graphPage");
    if (page === undefined) {
      await vscode.commands.executeCommand("flowsight.showFailure");
      return;
    }
    this.panel ??= this.open(page);
    this.switchTo(uri);
    this.panel.reveal(undefined, true);
  }

  /** Moves to another workflow with the editor, and stays put on any other file. */
  async follow(editor: vscode.TextEditor | undefined): Promise<void> {
    const uri = editor?.document.uri;
    if (!this.panel || !uri || !this.server.serves(editor.document) || uri.toString() === this.revealed) {
      return;
    }
    this.revealed = undefined;
    const description = await this.server.ask<Description>("describe", uri);
    if (description?.dialect && vscode.window.activeTextEditor === editor) {
      this.switchTo(uri);
    }
  }

  redraw(): void {
    this.post({ type: "changed" });
  }

  followCursor(editor: vscode.TextEditor): void {
    this.post({ type: "cursor", uri: editor.document.uri.toString(), line: editor.selection.active.line + 1 });
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private open(page: string): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "flowsight.graph",
      "Graph",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, localResourceRoots: [], retainContextWhenHidden: true },
    );
    panel.webview.onDidReceiveMessage((message: PageMessage) => {
      (message.type === "draw" ? this.draw(message.view) : this.reveal(message)).catch((error: unknown) => {
        this.server.log.error(`Graph: ${messageOf(error)}`);
      });
    });
    panel.onDidDispose(() => {
      this.panel = undefined;
    });
    panel.webview.html = page;
    return panel;
  }

  private switchTo(uri: vscode.Uri): void {
    this.shown = uri;
    if (this.panel) {
      this.panel.title = `Graph of ${uri.path.slice(uri.path.lastIndexOf("/") + 1)}`;
    }
    this.redraw();
  }

  /** The page asks for no more until it is answered, so every outcome is an answer. */
  private async draw(view: unknown): Promise<void> {
    try {
      const picture = await this.server.ask<object>("graph", this.shown, view);
      this.post(picture ?? { type: "failure", message: this.server.failure ?? "This file is not a workflow." });
    } catch (error) {
      this.post({ type: "failure", message: messageOf(error) });
    }
  }

  private async reveal(place: Reveal): Promise<void> {
    const uri = vscode.Uri.parse(place.uri);
    const editors = vscode.window.visibleTextEditors;
    const showing = (file?: vscode.Uri) => editors.find((editor) => editor.document.uri.toString() === file?.toString());
    this.revealed = uri.toString();
    await vscode.window.showTextDocument(uri, {
      viewColumn: (showing(uri) ?? showing(this.shown))?.viewColumn ?? vscode.ViewColumn.One,
      selection: new vscode.Range(place.line - 1, place.column - 1, place.endLine - 1, place.endColumn - 1),
    });
  }

  private post(message: object): void {
    void this.panel?.webview.postMessage(message);
  }
}
