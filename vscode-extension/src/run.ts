// Runs a workflow, or its plugins, in a terminal, where it can show progress and ask its questions.
import { basename, dirname } from "node:path";
import * as vscode from "vscode";
import { type Server } from "./server";

/** The commands that execute what a workflow names, with their arguments given the user's own. */
export const JOBS = {
  "flowsight.run": { title: "Run", args: (extra: string[]) => ["run", ...extra] },
  "flowsight.runWithMocks": { title: "Run with mocks", args: (extra: string[]) => ["run", "--mock", ...extra] },
  "flowsight.fetchSchemas": {
    title: "Fetch schemas",
    args: (extra: string[]) => [
      ...["schema", "fetch"],
      ...extra.filter((word, i) => /^--config(=|$)/.test(word) || extra[i - 1] === "--config"),
    ],
  },
};

export async function run(server: Server, uri: vscode.Uri, job: (typeof JOBS)["flowsight.run"]): Promise<void> {
  // The menus hide these commands in Restricted Mode, but a code lens still reaches them.
  if (!vscode.workspace.isTrusted) {
    const manage = "Manage Workspace Trust";
    if (await vscode.window.showWarningMessage("Flowsight runs workflows only in a trusted workspace.", manage)) {
      await vscode.commands.executeCommand("workbench.trust.manage");
    }
    return;
  }
  const document = await vscode.workspace.openTextDocument(uri);
  if (uri.scheme !== "file" || (document.isDirty && !(await document.save()))) {
    throw new Error("Save the workflow before you run it.");
  }
  // VS Code expands variables in a task's arguments and has no escape for them.
  if (uri.fsPath.includes("${")) {
    throw new Error('A path that holds "${" cannot be run from the editor. Use "flowsight run" in a terminal.');
  }
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  const extra = vscode.workspace.getConfiguration("flowsight", uri).get<string[]>("run.arguments", []);
  const { command, args } = await server.commandLine(...job.args(extra), uri.fsPath);
  const task = new vscode.Task(
    { type: "flowsight", file: uri.fsPath, job: job.title },
    folder ?? vscode.TaskScope.Workspace,
    `${job.title}: ${basename(uri.fsPath)}`,
    "flowsight",
    new vscode.ProcessExecution(command, args, { cwd: folder?.uri.fsPath ?? dirname(uri.fsPath) }),
    [],
  );
  task.presentationOptions = { clear: true, echo: false, focus: true };
  await vscode.tasks.executeTask(task);
}
