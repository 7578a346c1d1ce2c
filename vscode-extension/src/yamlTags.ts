// Red Hat's YAML extension reports a language's tags as unresolved unless yaml.customTags lists them.
// This extension's default does, but a value of the user's own replaces that default.
import * as vscode from "vscode";

const DECLINED = "customTagsDeclined";
let offered = false;

/** Offers once to append the missing tags, and writes the setting only on a yes. */
export async function offerTags(language: string, memory: vscode.Memento): Promise<void> {
  const settings = vscode.workspace.getConfiguration("yaml");
  const current = settings.get<string[]>("customTags", []);
  const layers = settings.inspect<string[]>("customTags");
  const listed = (tag: string) => current.some((own) => [tag, tag.replace(/ scalar$/, "")].includes(own));
  const missing = (layers?.defaultValue ?? []).filter((tag) => !listed(tag));
  if (offered || missing.length === 0 || memory.get(DECLINED) || !vscode.extensions.getExtension("redhat.vscode-yaml")) {
    return;
  }
  offered = true;
  const choice = await vscode.window.showInformationMessage(
    `Your yaml.customTags setting lacks ${language}'s tags, so the YAML extension reports them as unresolved.`,
    "Add Them",
    "Do Not Ask Again",
  );
  if (choice === "Add Them") {
    const target = layers?.workspaceValue ? vscode.ConfigurationTarget.Workspace : vscode.ConfigurationTarget.Global;
    await settings.update("customTags", [...current, ...missing], target);
  } else if (choice !== undefined) {
    await memory.update(DECLINED, true);
  }
}
