package dev.flowsight.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.flowsight.lsp.completion.Completion;
import dev.flowsight.lsp.documents.Caret;
import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.lsp.documents.Snapshot;
import dev.flowsight.lsp.documents.TextEdits;
import dev.flowsight.lsp.extensions.Arguments;
import dev.flowsight.lsp.extensions.Extension;
import dev.flowsight.lsp.features.DocumentSymbols;
import dev.flowsight.lsp.features.Explanations;
import dev.flowsight.lsp.features.FoldingRanges;
import dev.flowsight.lsp.features.Navigation;
import dev.flowsight.lsp.features.QuickFixes;
import dev.flowsight.lsp.features.Rename;
import dev.flowsight.lsp.features.Selections;
import dev.flowsight.lsp.features.SemanticColours;
import dev.flowsight.lsp.features.SymbolSearch;
import dev.flowsight.lsp.wire.ClientAbilities;
import dev.flowsight.lsp.wire.Connection;
import dev.flowsight.lsp.wire.Errors;
import dev.flowsight.lsp.wire.Params;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.SelectionRangeParams;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/** Routes each request to its feature. */
final class Requests {
  private final Connection connection;
  private final ClientAbilities abilities;
  private final List<Extension> extensions;
  private final SymbolSearch symbols = new SymbolSearch();

  Requests(Connection connection, ClientAbilities abilities, List<Extension> extensions) {
    this.connection = connection;
    this.abilities = abilities;
    this.extensions = extensions;
  }

  @Nullable Object answer(String method, @Nullable Object params, Snapshot snapshot)
      throws Exception {
    return switch (method) {
      case "shutdown" -> null;
      case "workspace/symbol" ->
          symbols.find(snapshot, Objects.requireNonNullElse(Params.text(params, "query"), ""));
      case "workspace/executeCommand" -> execute(params);
      default -> aboutDocument(method, new Asked(snapshot, params));
    };
  }

  private @Nullable Object aboutDocument(String method, Asked asked) {
    Snapshot snapshot = asked.snapshot;
    Object params = asked.params;
    return switch (method) {
      case "textDocument/completion" -> Completion.at(asked.caret(), abilities);
      case "textDocument/hover" -> Explanations.hover(asked.caret(), abilities);
      case "textDocument/signatureHelp" -> Explanations.signature(asked.caret(), abilities);
      case "textDocument/definition" ->
          Navigation.definition(snapshot, asked.file(), asked.offset());
      case "textDocument/references" ->
          Navigation.references(
              snapshot,
              asked.file(),
              asked.offset(),
              Params.flag(params, "context", "includeDeclaration"));
      case "textDocument/documentHighlight" -> Navigation.highlights(asked.file(), asked.offset());
      case "textDocument/prepareRename" -> Rename.prepare(snapshot, asked.file(), asked.offset());
      case "textDocument/rename" ->
          TextEdits.forEditor(
              Rename.to(asked.text("newName"), snapshot, asked.file(), asked.offset()), abilities);
      case "textDocument/codeAction" -> actions(asked);
      case "textDocument/codeLens" -> lenses(asked.file());
      case "textDocument/documentSymbol" ->
          DocumentSymbols.of(asked.file(), abilities.nestedSymbols());
      case "textDocument/foldingRange" -> FoldingRanges.of(asked.file());
      case "textDocument/selectionRange" ->
          Selections.of(
              asked.file(), connection.bind(params, SelectionRangeParams.class).getPositions());
      case "textDocument/documentLink" -> Navigation.links(snapshot, asked.file());
      case "textDocument/semanticTokens/full", "textDocument/semanticTokens/range" ->
          SemanticColours.of(asked.file(), asked.range());
      case "textDocument/inlayHint" -> Explanations.inlays(asked.file(), asked.range());
      default -> throw Errors.of(ResponseErrorCode.MethodNotFound, "unknown method " + method);
    };
  }

  private List<CodeAction> actions(Asked asked) {
    List<String> only = new ArrayList<>();
    for (JsonElement kind : Params.list(asked.params, "context", "only")) {
      only.add(String.valueOf(Params.text(kind)));
    }
    List<CodeAction> actions =
        new QuickFixes(asked.snapshot, asked.file(), abilities).at(asked.range(), only);
    for (Extension extension : extensions) {
      actions.addAll(extension.actions(asked.file(), asked.range()));
    }
    actions.removeIf(action -> !QuickFixes.isWanted(action.getKind(), only));
    return actions;
  }

  private List<CodeLens> lenses(OpenFile file) {
    List<CodeLens> lenses = new ArrayList<>();
    for (Extension extension : extensions) {
      lenses.addAll(extension.lenses(file));
    }
    return lenses;
  }

  private @Nullable Object execute(@Nullable Object params) throws Exception {
    String command = String.valueOf(Params.text(params, "command"));
    for (Extension extension : extensions) {
      if (extension.commands().contains(command)) {
        return extension.execute(command, new Arguments(Params.list(params, "arguments")));
      }
    }
    throw Errors.invalidParams("unknown command " + command);
  }

  /** The parameters that requests about a document share. */
  private static final class Asked {
    private final Snapshot snapshot;
    private final @Nullable Object params;
    private @Nullable OpenFile file;

    Asked(Snapshot snapshot, @Nullable Object params) {
      this.snapshot = snapshot;
      this.params = params;
    }

    String text(String... path) {
      String text = Params.text(params, path);
      if (text == null) {
        throw Errors.invalidParams("the request has no " + String.join(".", path));
      }
      return text;
    }

    OpenFile file() {
      if (file == null) {
        file = snapshot.analyse(snapshot.path(text("textDocument", "uri")));
      }
      return file;
    }

    /** Without an analysis of the whole file, for which completion should not wait. */
    Caret caret() {
      Path path = snapshot.path(text("textDocument", "uri"));
      String text = snapshot.text(path);
      Lines lines = new Lines(text);
      return new Caret(
          snapshot, path, text, lines, TextEdits.offset(lines, Params.at(params, "position")));
    }

    int offset() {
      return TextEdits.offset(file().lines(), Params.at(params, "position"));
    }

    /** The whole file if the request names no range. */
    Span range() {
      if (!(Params.at(params, "range") instanceof JsonObject range)) {
        return new Span(0, file().text().length());
      }
      Lines lines = file().lines();
      return Span.at(TextEdits.offset(lines, range.get("start")))
          .to(Span.at(TextEdits.offset(lines, range.get("end"))));
    }
  }
}
