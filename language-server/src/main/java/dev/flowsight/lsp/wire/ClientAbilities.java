package dev.flowsight.lsp.wire;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;

/** What the editor said in {@code initialize} that it can do. It may have said nothing. */
public record ClientAbilities(JsonObject initialize) {

  public boolean snippets() {
    return Params.flag(document("completion"), "completionItem", "snippetSupport");
  }

  public boolean markdownHover() {
    return Params.list(document("hover"), "contentFormat").contains(new JsonPrimitive("markdown"));
  }

  public boolean nestedSymbols() {
    return Params.flag(document("documentSymbol"), "hierarchicalDocumentSymbolSupport");
  }

  public boolean parameterOffsets() {
    return Params.flag(
        document("signatureHelp"),
        "signatureInformation",
        "parameterInformation",
        "labelOffsetSupport");
  }

  public boolean versionedEdits() {
    return Params.flag(workspace("workspaceEdit"), "documentChanges");
  }

  public boolean watchesFiles() {
    return Params.flag(workspace("didChangeWatchedFiles"), "dynamicRegistration");
  }

  /** Whether it takes {@code workspace/FEATURE/refresh}. */
  public boolean refreshes(String feature) {
    return Params.flag(workspace(feature), "refreshSupport");
  }

  /** Whether it takes {@code workspace/configuration}. */
  public boolean answersSettings() {
    return Params.flag(workspace("configuration"));
  }

  public boolean showsProgress() {
    return Params.flag(initialize, "capabilities", "window", "workDoneProgress");
  }

  public boolean showsDocuments() {
    return Params.flag(initialize, "capabilities", "window", "showDocument", "support");
  }

  /** Whether the editor's plugin carries out this command of a lens or an action itself. */
  public boolean hasCommand(String id) {
    return Params.list(initialize, "initializationOptions", "clientCommands")
        .contains(new JsonPrimitive(id));
  }

  private JsonElement document(String feature) {
    return Params.at(initialize, "capabilities", "textDocument", feature);
  }

  private JsonElement workspace(String feature) {
    return Params.at(initialize, "capabilities", "workspace", feature);
  }
}
