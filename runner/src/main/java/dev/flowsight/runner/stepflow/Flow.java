package dev.flowsight.runner.stepflow;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.values.CompactJson;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.Fields;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.Declared;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.Ref;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A flow that is ready to run.
 *
 * @param file the file whose imports it sees, and in which its spans count
 * @param depth how many flows are around it
 */
record Flow(
    Node root, Map<String, Node> steps, Grammar grammar, Analysis file, Location whole, int depth) {
  private static final int DEEPEST = 100;

  static Flow of(Run run, Analysis file) {
    Node root = file.document().root();
    return new Flow(
        root,
        byId(root),
        (Grammar) Objects.requireNonNull(file.exported()),
        file,
        run.at(file, root.span()),
        0);
  }

  private static Map<String, Node> byId(Node root) {
    Map<String, Node> steps = new LinkedHashMap<>();
    root.items("steps").forEach(step -> steps.putIfAbsent(step.text("id").orElse(""), step));
    return steps;
  }

  Flow inside(Flow outer) throws ComponentError {
    if (outer.depth >= DEEPEST) {
      throw invalid("flows are nested more than " + DEEPEST + " deep");
    }
    return new Flow(root, steps, grammar, file, whole, outer.depth + 1);
  }

  /** A flow that a step of this one was given as data. */
  Flow nested(@Nullable Object data) throws ComponentError {
    if (!(data instanceof Map)) {
      throw invalid("a flow is an object, not " + Types.phrase(PlainValues.typeOf(data)));
    }
    Node tree = Trees.of(data);
    return new Flow(tree, byId(tree), grammar, file, whole, depth).inside(this).validated();
  }

  /** The flow with a merge patch applied to some steps. */
  Flow patched(Map<String, Object> overrides) throws ComponentError {
    if (overrides.isEmpty()) {
      return this;
    }
    Map<String, Node> changed = new LinkedHashMap<>(steps);
    boolean wrapped =
        overrides.containsKey("steps") && !Fields.map(overrides.get("steps")).containsKey("value");
    for (Map.Entry<String, Object> override :
        Fields.map(wrapped ? overrides.get("steps") : overrides).entrySet()) {
      Node step = steps.get(override.getKey());
      Map<String, Object> patch = Fields.map(override.getValue());
      if (step == null) {
        throw invalid(
            Refusal.unknown("cannot override: no step is named", override.getKey(), steps.keySet())
                .message());
      }
      if (!(patch.get("value") instanceof Map)
          || !"merge_patch".equals(patch.getOrDefault("$type", "merge_patch"))) {
        throw invalid(
            "the override of "
                + Spelling.quote(override.getKey())
                + " needs a merge patch under \"value\"");
      }
      changed.put(override.getKey(), Trees.of(merged(PlainValues.of(step), patch.get("value"))));
    }
    return new Flow(root, changed, grammar, file, whole, depth).validated();
  }

  private static @Nullable Object merged(@Nullable Object target, @Nullable Object patch) {
    if (!(patch instanceof Map)) {
      return patch;
    }
    Map<String, Object> result = new LinkedHashMap<>(Fields.map(target));
    Fields.map(patch)
        .forEach((key, value) -> result.compute(key, (same, old) -> merged(old, value)));
    return result;
  }

  /** What the checker could not see, since it was not written in a file. */
  private Flow validated() throws ComponentError {
    if (steps.size() != root.items("steps").size() || steps.containsKey("")) {
      throw invalid("each step of a flow needs an id of its own");
    }
    Set<String> above = new HashSet<>(grammar.documented() ? steps.keySet() : Set.of());
    for (Map.Entry<String, Node> step : steps.entrySet()) {
      if (!step.getValue().has("component")) {
        throw invalid("step " + Spelling.quote(step.getKey()) + " has no component");
      }
      for (Node value : valuesOf(step.getValue())) {
        validate(value, above);
      }
      above.add(step.getKey());
    }
    validate(output(), above);
    return this;
  }

  private void validate(Node value, Set<String> visible) throws ComponentError {
    for (Ref ref : grammar.references(value)) {
      if (ref.source() == Ref.Source.MALFORMED
          || (grammar.isNew()
              && ref.node().has("$from")
              && ref.source() != Ref.Source.ENVIRONMENT)) {
        throw invalid(
            "this is not a reference in the flow's syntax: "
                + CompactJson.write(PlainValues.of(ref.node())));
      } else if (!ref.path().errors().isEmpty()) {
        throw invalid(
            ref.path().errors().get(0).message()
                + ": "
                + CompactJson.write(PlainValues.of(ref.node())));
      } else if (ref.source() == Ref.Source.STEP && !visible.contains(ref.name())) {
        throw invalid("no step above is named " + Spelling.quote(ref.name()));
      }
    }
  }

  private static ComponentError invalid(String reason) {
    return new ComponentError(ErrorCode.INVALID_INPUT, reason);
  }

  /** The values that decide when a step can start. */
  List<Node> valuesOf(Node step) {
    List<Node> values = new ArrayList<>();
    grammar.skip(step).ifPresent(entry -> values.add(entry.value()));
    step.get("component").ifPresent(values::add);
    step.get("input").ifPresent(values::add);
    return values;
  }

  Node output() {
    return root.get("output").orElse(Trees.of(null));
  }

  Contract inputContract() {
    return Contract.of(Declared.input(root, grammar), grammar);
  }

  @Nullable Location at(Node node) {
    return node.span().equals(Trees.NOWHERE) ? null : whole.at(node.span());
  }
}
