package dev.flowsight.lsp.documents;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.flowsight.lsp.wire.ClientAbilities;
import dev.flowsight.lsp.wire.Params;
import dev.flowsight.parser.text.Change;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.typecheck.model.Edit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** Edits of text, as the editor sends and takes them. */
public final class TextEdits {
  private TextEdits() {}

  /** The one edit that turns a text into another. */
  public static Edit between(String before, String after) {
    Change change = Change.between(before, after);
    return new Edit(change.before(), change.after().of(after));
  }

  /** Applies one of the {@code contentChanges} of a {@code didChange}. */
  static String apply(String text, JsonElement change) {
    String inserted = Objects.requireNonNullElse(Params.text(change, "text"), "");
    if (!(Params.at(change, "range") instanceof JsonObject range)) {
      return inserted;
    }
    Lines lines = new Lines(text);
    int start = offset(lines, range.get("start"));
    int end = offset(lines, range.get("end"));
    return new StringBuilder(text.length() + inserted.length())
        .append(text.substring(0, Math.min(start, end)))
        .append(inserted)
        .append(text.substring(Math.max(start, end)))
        .toString();
  }

  public static int offset(Lines lines, @Nullable JsonElement position) {
    return lines.offsetOf(Params.number(position, "line"), Params.number(position, "character"));
  }

  /** With versions where the editor takes them, so that it can refuse an edit that came late. */
  public static WorkspaceEdit forEditor(
      Map<OpenFile, List<Edit>> edits, ClientAbilities abilities) {
    Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
    List<Either<TextDocumentEdit, ResourceOperation>> versioned = new ArrayList<>();
    for (Map.Entry<OpenFile, List<Edit>> entry : edits.entrySet()) {
      OpenFile file = entry.getKey();
      List<TextEdit> plain = new ArrayList<>();
      List<Either<TextEdit, SnippetTextEdit>> wrapped = new ArrayList<>();
      for (Edit edit : entry.getValue()) {
        TextEdit converted = file.edit(edit);
        plain.add(converted);
        wrapped.add(Either.forLeft(converted));
      }
      changes.put(file.uri(), plain);
      versioned.add(
          Either.forLeft(
              new TextDocumentEdit(
                  new VersionedTextDocumentIdentifier(file.uri(), file.version()), wrapped)));
    }
    return abilities.versionedEdits() ? new WorkspaceEdit(versioned) : new WorkspaceEdit(changes);
  }
}
