package dev.flowsight.typecheck.goflow.syntax;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.goflow.keys.GoflowDecoding;
import dev.flowsight.typecheck.incremental.Query;
import dev.flowsight.typecheck.incremental.QueryHost;
import dev.flowsight.typecheck.incremental.UnitCache;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys of an agent file. goflow uses few of them, but refuses any that has the wrong type. */
final class FrontMatter {
  private static final Type TEXTS = Type.list(Type.text());
  private static final Type KEYS =
      texts("name", "description", "argument-hint", "target")
          .with(
              key("tools", TEXTS),
              key("agents", TEXTS),
              key("user-invocable", Type.BOOL),
              key("disable-model-invocation", Type.BOOL),
              key(
                  "mcp-servers",
                  Type.map(
                      texts("command")
                          .with(key("args", TEXTS), key("env", Type.map(Type.text()))))),
              key(
                  "handoffs",
                  Type.list(
                      texts("label", "agent", "prompt", "model").with(key("send", Type.BOOL)))),
              key("hooks", texts("onPreToolUse", "onPostToolUse")));

  private FrontMatter() {}

  /** The first fault with its line, or null. */
  static @Nullable String fault(Path file, Document matter, Node root) {
    if (!matter.errors().isEmpty()) {
      return at(matter, matter.errors().get(0).span(), matter.errors().get(0).message());
    }
    Lowering lower = new Lowering(file, matter, false, new Alone(), UnitCache.EMPTY, -1);
    new StructureCheck(lower, new GoflowDecoding(matter)).checkRoot(root, KEYS);
    for (Finding finding : lower.finish().findings()) {
      if (finding.severity() == Severity.ERROR) {
        return at(matter, finding.span(), finding.message());
      }
    }
    // Go decodes this one without a type, so a number does not pass for text.
    Node model = GoYamlFields.given(root, "model").orElse(null);
    for (Node name :
        model == null
            ? List.<Node>of()
            : model instanceof Sequence ? model.items() : List.of(model)) {
      if (!(name instanceof Scalar scalar && PlainValues.scalar(scalar) instanceof String)) {
        return at(matter, name.span(), "\"model\" must be a string or a list of strings");
      }
    }
    return null;
  }

  private static String at(Document matter, Span span, String message) {
    return "line " + (new Lines(matter.text()).lineOf(span.start()) + 1) + ": " + message;
  }

  private static Type.Struct texts(String... names) {
    List<Field> fields = new ArrayList<>();
    for (String name : names) {
      fields.add(key(name, Type.text()));
    }
    return Type.struct("", fields);
  }

  private static Field key(String name, Type type) {
    return Field.optional(name, type, "");
  }

  /** Front matter names no other file. */
  private static final class Alone implements QueryHost {
    @Override
    public @Nullable Object answer(Query question) {
      throw new IllegalStateException("front matter reads no file");
    }

    @Override
    public void checkCancelled() {}
  }
}
