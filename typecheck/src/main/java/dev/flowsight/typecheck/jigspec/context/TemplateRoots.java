package dev.flowsight.typecheck.jigspec.context;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.keys.JigSpecKeys;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandSchemas;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the first segment of a template can name: four namespaces and the steps. */
public final class TemplateRoots {
  public static final List<String> NAMESPACES = List.of("input", "secrets", "env", "config");
  public static final Naming DOTTED =
      new Naming("[A-Za-z0-9_-]+", "hold only ASCII letters, digits, \"_\" and \"-\"");

  public static final Naming STEP =
      new Naming(
          "[A-Za-z_][A-Za-z0-9_-]*",
          "start with a letter or \"_\", and hold only ASCII letters, digits, \"_\" and \"-\"");

  private final Lowering lower;
  private final Node pipeline;
  private final Map<String, Found> found = new HashMap<>();
  private final TrackedLookup<String, Optional<Named>> steps;
  private final TrackedLookup<List<String>, Boolean> below;
  private final TrackedLookup<String, Type> namespaces;

  /**
   * A step that a template can name.
   *
   * @param inside the name of the step that holds it, or empty at the top
   */
  public record Named(String inside, Type outputs) {}

  private record Found(Node node, String inside, boolean top) {}

  public TemplateRoots(Lowering lower, Node pipeline) {
    this.lower = lower;
    this.pipeline = pipeline;
    for (Node step : pipeline.items("steps")) {
      found.putIfAbsent(nameOf(step), new Found(step, "", true));
    }
    for (Node step : pipeline.items("steps")) {
      for (Node inner : nestedIn(step)) {
        found.putIfAbsent(nameOf(inner), new Found(inner, nameOf(step), false));
      }
    }
    found.remove("");
    this.steps = lower.lookup("step", Optional.empty(), this::findStep);
    this.below = lower.lookup("below", false, pair -> start(pair.get(0)) > start(pair.get(1)));
    this.namespaces = lower.lookup("namespace", Type.UNKNOWN, this::findNamespace);
  }

  public static String nameOf(Node step) {
    return step.get("name").orElse(null) instanceof Scalar name && !name.isNull()
        ? name.text()
        : "";
  }

  /** What looks like a step anywhere inside one whose keys are not published. */
  public static List<Node> nestedIn(Node step) {
    List<Node> nested = new ArrayList<>();
    if (JigSpecAction.documented(step).isEmpty()) {
      for (Entry entry : step.entries()) {
        collect(entry.value(), nested);
      }
    }
    return nested;
  }

  private static void collect(Node node, List<Node> nested) {
    if (!nameOf(node).isEmpty()
        && (node.has("action") || node.has("steps") || JigSpecKeys.isOldForm(node))) {
      nested.add(node);
    }
    for (Entry entry : node.entries()) {
      collect(entry.value(), nested);
    }
    for (Node item : node.items()) {
      collect(item, nested);
    }
  }

  public Optional<Named> step(String name) {
    return steps.get(name);
  }

  /** Whether one step stands further down the file than another. */
  public boolean isBelow(String step, String other) {
    return below.get(List.of(step, other));
  }

  /** The fields of a namespace; unknown where they are not declared. */
  public Type namespace(String name) {
    return namespaces.get(name);
  }

  public SymbolId stepId(String inside, String name) {
    return lower.id(SymbolId.Kind.STEP, inside, name);
  }

  private Optional<Named> findStep(String name) {
    Found step = found.get(name);
    return step == null
        ? Optional.empty()
        : Optional.of(
            new Named(
                step.inside(),
                step.top() ? StepOutputTypes.of(step.node(), stepId("", name)) : Type.UNKNOWN));
  }

  private int start(String name) {
    Found step = found.get(name);
    return step == null ? Integer.MAX_VALUE : step.node().span().start();
  }

  private Type findNamespace(String name) {
    Node node = pipeline.get(name).orElse(null);
    boolean readable = node instanceof Mapping && !node.broken();
    if (name.equals("input")) {
      return node != null && readable
          ? ShorthandSchemas.typeOf(ShorthandSchemas.ofFields(node))
          : Type.UNKNOWN;
    } else if (!name.equals("config")) {
      return Type.map(Type.text());
    } else if (node == null ? pipeline.broken() : !readable) {
      return Type.UNKNOWN;
    }
    List<Field> fields = new ArrayList<>();
    for (Entry entry : pipeline.entries("config")) {
      Field field =
          Field.optional(entry.name(), PlainValues.typeOf(PlainValues.of(entry.value())), "");
      fields.add(
          JigSpecKeys.CONFIG.fields().containsKey(entry.name())
              ? field
              : field.withOrigin(settingId(entry.name())));
    }
    return Type.struct("", fields);
  }

  public SymbolId settingId(String key) {
    return lower.id(SymbolId.Kind.VARIABLE, "", key);
  }
}
