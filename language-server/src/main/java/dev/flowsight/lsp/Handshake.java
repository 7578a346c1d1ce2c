package dev.flowsight.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.flowsight.lsp.extensions.Extension;
import dev.flowsight.lsp.features.SemanticColours;
import dev.flowsight.lsp.wire.Params;
import dev.flowsight.typecheck.model.Token;
import java.util.List;

/** What the server tells the editor at the start. As text, it loads no class for each option. */
final class Handshake {
  private static final String CAPABILITIES =
      """
      {"positionEncoding": "utf-16",
       "textDocumentSync": {"openClose": true, "change": 2, "save": {"includeText": false}},
       "completionProvider": {"triggerCharacters": [".", "$", "!", "{", "[", "/", "\\"", "'"]},
       "hoverProvider": true,
       "signatureHelpProvider": {"triggerCharacters": ["(", ","]},
       "definitionProvider": true,
       "referencesProvider": true,
       "documentHighlightProvider": true,
       "renameProvider": {"prepareProvider": true},
       "codeActionProvider": {"codeActionKinds": ["quickfix", "source.fixAll.flowsight"]},
       "codeLensProvider": {"resolveProvider": false},
       "documentSymbolProvider": true,
       "workspaceSymbolProvider": true,
       "foldingRangeProvider": true,
       "selectionRangeProvider": true,
       "documentLinkProvider": {"resolveProvider": false},
       "inlayHintProvider": true,
       "semanticTokensProvider": {"full": true, "range": true, "legend": {"tokenModifiers": []}},
       "executeCommandProvider": {},
       "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}}}
      """;

  private Handshake() {}

  static JsonObject answer(List<Extension> extensions) {
    JsonObject capabilities = JsonParser.parseString(CAPABILITIES).getAsJsonObject();
    JsonArray commands = new JsonArray();
    for (Extension extension : extensions) {
      for (String command : extension.commands()) {
        commands.add(command);
      }
    }
    capabilities.getAsJsonObject("executeCommandProvider").add("commands", commands);
    JsonArray tokenTypes = new JsonArray();
    for (Token.Kind kind : Token.Kind.values()) {
      tokenTypes.add(SemanticColours.tokenType(kind));
    }
    Params.object(Params.at(capabilities, "semanticTokensProvider", "legend"))
        .add("tokenTypes", tokenTypes);
    JsonObject server = new JsonObject();
    server.addProperty("name", "flowsight");
    JsonObject answer = new JsonObject();
    answer.add("capabilities", capabilities);
    answer.add("serverInfo", server);
    return answer;
  }

  /** Asks the editor to report changes to the kinds of file that workflows read. */
  static JsonElement watchers() {
    return JsonParser.parseString(
        """
        {"registrations": [{"id": "flowsight.files", "method": "workspace/didChangeWatchedFiles",
          "registerOptions": {"watchers": [
            {"globPattern": "**/*.{yaml,yml,json,md}"}, {"globPattern": "**/.flowsight.yaml"},
            {"globPattern": "**/.flowsight/schemas/*"}, {"globPattern": "**/.gitignore"}]}}]}
        """);
  }
}
