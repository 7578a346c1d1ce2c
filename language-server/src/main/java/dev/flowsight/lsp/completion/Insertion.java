package dev.flowsight.lsp.completion;

import com.google.gson.JsonPrimitive;
import dev.flowsight.lsp.documents.Caret;
import dev.flowsight.lsp.documents.EnclosingNodes;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.InsertTextMode;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/**
 * Writes a candidate as its place needs: with a colon, indentation, brackets, quotes or escapes.
 */
final class Insertion {
  private final CompletionText patch;
  private final Caret caret;
  private final boolean snippets;
  private @Nullable List<Node> around;

  Insertion(CompletionText patch, boolean snippets) {
    this.patch = patch;
    this.caret = patch.caret();
    this.snippets = snippets;
  }

  /** Whether the candidate can be written here at all. */
  boolean admits(Candidate candidate, Span span) {
    String before = caret.text().substring(caret.line().start(), span.start());
    if (candidate.kind() == Candidate.Kind.TAG) {
      return !isJson() && !before.endsWith("\"") && !before.endsWith("'");
    }
    if (candidate.kind() == Candidate.Kind.KEY && (before.endsWith("\"") || before.endsWith("'"))) {
      return isAtKey();
    }
    // While a tag is being typed, its value has not begun.
    return !before.startsWith("!", before.lastIndexOf(' ') + 1) || innermost().tag() == null;
  }

  void write(Candidate candidate, Span span, CompletionItem item) {
    String rest = caret.text().substring(span.end(), caret.line().end());
    String before = caret.text().substring(caret.line().start(), span.start());
    String name =
        candidate.kind() == Candidate.Kind.TAG ? candidate.insert() : spelt(candidate, span);
    // Straight after a dash or a colon, YAML needs a space first.
    String head = before.strip().equals("-") && before.endsWith("-") ? " " : "";
    String tail = "";
    if (candidate.kind() == Candidate.Kind.KEY && !isKeyAlready(rest) && !isQuoted()) {
      int column = before.length() + head.length();
      if (inFlow()) {
        head = isAtKey() ? "" : "{";
        tail = isAtKey() ? ": " : snippets ? ": $0}" : ": }";
      } else {
        if (!(before + head).replace("- ", "").isBlank()) {
          column = keyColumn() + step();
          head = "\n" + " ".repeat(column);
        }
        tail = rest.isBlank() ? body(candidate.type(), column) : ": ";
      }
    } else if (candidate.kind() == Candidate.Kind.FUNCTION && snippets && !rest.startsWith("(")) {
      tail = candidate.detail().contains(candidate.label() + "()") ? "()" : "($0)";
    } else if (candidate.kind() == Candidate.Kind.TAG && !rest.startsWith(" ")) {
      tail = " ";
    }
    if (head.isEmpty() && span.length() == 0 && before.endsWith(":") && rest.isEmpty()) {
      head = " ";
    }
    boolean isSnippet = tail.contains("$");
    String text = head + (isSnippet ? escaped(name) : name) + tail;
    if (isSnippet) {
      item.setInsertTextFormat(InsertTextFormat.Snippet);
    }
    if (text.contains("\n")) {
      item.setInsertTextMode(InsertTextMode.AsIs);
      text = Fixes.withLineEnd(text, caret.lines().lineEnd());
    }
    // The editor matches what was typed against this, and drops the item if a dot is not in it.
    String typed = caret.text().substring(span.start(), caret.offset());
    if (!typed.isEmpty()
        && ".[\"'".indexOf(typed.charAt(0)) >= 0
        && !candidate.label().startsWith(typed.substring(0, 1))) {
      item.setFilterText(typed.charAt(0) + candidate.label());
    }
    item.setTextEdit(Either.forLeft(new TextEdit(caret.range(span), text)));
  }

  private static boolean isKeyAlready(String rest) {
    return rest.stripLeading().startsWith(":") || rest.startsWith("\":") || rest.startsWith("':");
  }

  /** What follows a key at {@code column}: its colon, and the start of a value of its type. */
  private String body(Type type, int column) {
    Type value = Types.resolve(type);
    boolean list = value instanceof Type.ListOf;
    Type inner = value instanceof Type.ListOf items ? Types.resolve(items.items()) : value;
    boolean mapping =
        inner instanceof Type.Struct || inner instanceof Type.MapOf || inner instanceof Type.OneOf;
    if (!list && !mapping) {
      return ": ";
    }
    if (!snippets) {
      return ":";
    }
    if (!mapping) {
      return ": [$0]";
    }
    String indent = "\n" + " ".repeat(column + step());
    StringJoiner keys = new StringJoiner(indent + (list ? "  " : ""));
    int stop = 1;
    for (Field field : Types.fields(inner).values()) {
      if (Candidate.key(field).required() && field.name().chars().allMatch(Insertion::isPlain)) {
        keys.add(escaped(field.name()) + ": $" + stop++);
      }
    }
    return ":" + indent + (list ? "- " : "") + (stop == 1 ? "$0" : keys);
  }

  private static String escaped(String text) {
    return text.replace("\\", "\\\\").replace("$", "\\$").replace("}", "\\}");
  }

  /** Whether the caret is in a mapping's key, and not in a value that could become a mapping. */
  private boolean isAtKey() {
    List<Node> nodes = around();
    if (innermost() instanceof Mapping) {
      return true;
    }
    for (Entry entry : nodes.get(Math.max(0, nodes.size() - 2)).entries()) {
      if (entry.key().span().equals(innermost().span())) {
        return true;
      }
    }
    return false;
  }

  private boolean isJson() {
    return caret.path().toString().toLowerCase(Locale.ROOT).endsWith(".json");
  }

  private int keyColumn() {
    String before = caret.before();
    int column = 0;
    while (before.startsWith(" ", column) || before.startsWith("- ", column)) {
      column++;
    }
    return column;
  }

  /** The file's step of indentation, which its first indented line shows. */
  private int step() {
    for (int line = 0; line < Math.min(caret.lines().count(), 200); line++) {
      String text = caret.lines().span(line).of(caret.text());
      int indent = text.length() - text.stripLeading().length();
      if (indent > 0 && !text.isBlank() && text.charAt(indent) != '#') {
        return Math.max(2, Math.min(indent, 8));
      }
    }
    return 2;
  }

  /** The text as it must be written in the scalar at the caret. */
  private String spelt(Candidate candidate, Span span) {
    String text = candidate.insert();
    Type type = Types.resolve(candidate.type());
    boolean literal =
        candidate.kind() == Candidate.Kind.VALUE && (type == Type.BOOL || type instanceof Type.Int);
    if (isJson() && !literal && !isQuoted()) {
      return new JsonPrimitive(text).toString();
    }
    if (text.chars().allMatch(Insertion::isPlain) || !(innermost() instanceof Scalar scalar)) {
      return text;
    }
    boolean whole = scalar.span().start() == span.start() && scalar.tag() == null;
    return scalar.style() == Scalar.Style.PLAIN && whole && needsQuotes(text)
        ? ScalarEdits.quoted(text)
        : ScalarEdits.escaped(scalar, text);
  }

  private static boolean isPlain(int c) {
    return Character.isLetterOrDigit(c) || "_-./$".indexOf(c) >= 0;
  }

  private boolean needsQuotes(String text) {
    String probe = inFlow() ? "[" + text + "]" : "- " + text;
    Document read = Yaml.parse(probe);
    return !read.errors().isEmpty()
        || read.root().items().size() != 1
        || !(read.root().items().get(0) instanceof Scalar scalar && scalar.text().equals(text));
  }

  private boolean isQuoted() {
    return innermost() instanceof Scalar scalar
        && (scalar.style() == Scalar.Style.DOUBLE_QUOTED
            || scalar.style() == Scalar.Style.SINGLE_QUOTED);
  }

  private boolean inFlow() {
    for (Node node : around()) {
      if (node instanceof Mapping mapping
          ? mapping.flow()
          : node instanceof Sequence list && list.flow()) {
        return true;
      }
    }
    return false;
  }

  private Node innermost() {
    return around().get(around().size() - 1);
  }

  /** Parsed on first use, since a plain name needs none of it. */
  private List<Node> around() {
    if (around == null) {
      around =
          EnclosingNodes.around(
              Yaml.parse(patch.text()).root(), caret.offset() + patch.word().length());
    }
    return around;
  }
}
