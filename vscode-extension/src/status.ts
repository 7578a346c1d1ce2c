// The status bar item: the active file's workflow language, whose companion it is, or why the server is not running.
import * as vscode from "vscode";
import { messageOf, type Server } from "./server";
import { type UncheckedPart, UncheckedStatus } from "./unchecked";

/** What a file is to a workflow. `text` says it in words, such as "an input file of ship.yaml". */
interface Companion {
  text: string;
  guessed: boolean;
  workflow?: string;
}

/** What the server knows of a document. */
export interface Description {
  dialect?: string | null;
  dialects: string[];
  companion?: Companion;
  unchecked?: UncheckedPart[];
  customTagsOf?: string;
}

export class Status implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("flowsight", vscode.StatusBarAlignment.Right, 100);
  readonly unchecked = new UncheckedStatus();
  private readonly workflows = new Set<string>();
  private readonly seen = new vscode.EventEmitter<string>();
  /** Fires with the name of the active workflow's language, if that has YAML tags of its own. */
  readonly onDidSeeCustomTags = this.seen.event;
  private newest = 0;

  constructor(private readonly server: Server) {
    this.item.name = "Flowsight";
  }

  async refresh(): Promise<void> {
    const request = ++this.newest;
    const document = vscode.window.activeTextEditor?.document;
    if (!document || !this.server.serves(document)) {
      this.item.hide();
      this.unchecked.show([]);
      return;
    }
    const description = await this.describe(document.uri);
    if (request !== this.newest) {
      return;
    }
    const dialect = description?.dialect;
    this.remember(document.uri, Boolean(dialect));
    this.unchecked.show(description?.unchecked ?? []);
    if (this.server.failure !== undefined) {
      const problem = this.server.failure.includes("flowsight.javaPath") ? "needs Java 17" : "has stopped";
      this.show(`$(warning) Flowsight ${problem}`, this.server.failure, "flowsight.showFailure");
    } else if (dialect) {
      const tooltip = `Flowsight reads this file as ${dialect}. Click to choose another language.`;
      this.show(`$(type-hierarchy-sub) ${dialect}`, tooltip, "flowsight.chooseLanguage");
      if (description.customTagsOf !== undefined) {
        this.seen.fire(description.customTagsOf);
      }
    } else if (description?.companion) {
      this.showCompanion(description.companion);
    } else {
      this.item.hide();
    }
  }

  async chooseLanguage(): Promise<void> {
    const uri = vscode.window.activeTextEditor?.document.uri;
    const description = uri && (await this.describe(uri));
    if (!description) {
      await this.showFailure();
      return;
    }
    const choice = await vscode.window.showQuickPick(
      [
        ...description.dialects.map((name) => ({
          label: name,
          description: name === description.dialect ? "current" : "",
          value: name,
        })),
        { label: "Not a workflow", value: "none" },
        { label: "Detect from the content", value: null },
      ],
      { title: "Workflow language of this file" },
    );
    if (choice) {
      await this.server.ask("setDialect", uri, choice.value);
      await this.refresh();
    }
  }

  async showFailure(): Promise<void> {
    const message = this.server.failure ?? "Flowsight is not running. It starts when you open a YAML file.";
    const choice = await vscode.window.showWarningMessage(message, "Restart", "Open Settings", "Show Log");
    if (choice === "Restart") {
      await this.server.restart();
    } else if (choice === "Open Settings") {
      await vscode.commands.executeCommand("workbench.action.openSettings", "flowsight.java");
    } else if (choice === "Show Log") {
      this.server.log.show();
    }
  }

  dispose(): void {
    this.item.dispose();
    this.unchecked.dispose();
    this.seen.dispose();
  }

  private describe(uri: vscode.Uri): Promise<Description | undefined> {
    return this.server.ask<Description>("describe", uri).catch((error: unknown) => {
      this.server.log.warn(`Cannot describe ${uri.fsPath}: ${messageOf(error)}`);
      return undefined;
    });
  }

  private showCompanion({ text, guessed, workflow }: Companion): void {
    const label = `$(references) ${text.replace(/^an? /, "")}${guessed ? " (guessed)" : ""}`;
    const reading = guessed
      ? `Flowsight guesses that this is ${text}, so it gives warnings at most.`
      : `Flowsight reads this file as ${text}.`;
    if (workflow === undefined) {
      this.show(label, reading);
    } else {
      const open = { title: "Open the workflow", command: "vscode.open", arguments: [vscode.Uri.parse(workflow)] };
      this.show(label, `${reading} Click to open that workflow.`, open);
    }
  }

  private show(text: string, tooltip: string, command?: string | vscode.Command): void {
    Object.assign(this.item, { text, tooltip, command });
    this.item.show();
  }

  /** Menus show Flowsight's commands only on the files of this list. */
  private remember(uri: vscode.Uri, isWorkflow: boolean): void {
    if (this.workflows.has(uri.fsPath) !== isWorkflow) {
      this.workflows[isWorkflow ? "add" : "delete"](uri.fsPath);
      void vscode.commands.executeCommand("setContext", "flowsight.workflows", [...this.workflows]);
    }
  }
}
