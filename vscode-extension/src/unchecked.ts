// The status bar item that keeps "no problems" from passing for "all was checked".
import * as vscode from "vscode";

/** A part of a workflow that the server could not look into. */
export interface UncheckedPart {
  what: string;
  why: string;
  cure?: string;
}

export class UncheckedStatus implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("flowsight.unchecked", vscode.StatusBarAlignment.Right, 99);
  private parts: UncheckedPart[] = [];

  constructor() {
    this.item.name = "Flowsight: Unchecked Parts";
    this.item.command = "flowsight.showUnchecked";
  }

  show(parts: UncheckedPart[]): void {
    this.parts = parts;
    if (parts.length === 0) {
      this.item.hide();
      return;
    }
    const lines = parts.map(({ what, why }) => `Not checked: ${what}: ${why}.`);
    const cures = new Set(parts.flatMap(({ cure }) => (cure === undefined ? [] : [`To check more, run: ${cure}`])));
    this.item.text = `$(eye-closed) ${String(parts.length)} unchecked`;
    this.item.tooltip = [...lines, ...cures].join("\n");
    this.item.show();
  }

  /** Choosing a part copies its cure. Each cure starts programs, so the user decides where it runs. */
  async list(): Promise<void> {
    const choice = await vscode.window.showQuickPick(
      this.parts.map(({ what, why, cure }) => ({ label: what, description: why, detail: cure ?? "" })),
      { title: "Not checked in this workflow", placeHolder: "Choose one to copy the command that checks it" },
    );
    if (choice?.detail) {
      await vscode.env.clipboard.writeText(choice.detail);
    }
  }

  dispose(): void {
    this.item.dispose();
  }
}
