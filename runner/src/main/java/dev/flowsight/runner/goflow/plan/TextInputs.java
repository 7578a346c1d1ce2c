package dev.flowsight.runner.goflow.plan;

import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.goflow.syntax.InputDeclaration;
import dev.flowsight.typecheck.goflow.syntax.StepCondition;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.goflow.values.GoflowTemplates;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values of a run's inputs, which in goflow are all text. */
final class TextInputs {
  private TextInputs() {}

  /** What was given, declared or not, over the defaults that are not empty. */
  static Map<String, String> read(Run run, Workflow workflow, GoflowOptions options) {
    for (String pair : options.inputs()) {
      int equals = pair.indexOf('=');
      if (equals < 0) {
        throw new Refusal("invalid input format " + Spelling.quote(pair) + ", expected key=value");
      }
      run.addInput(pair.substring(0, equals), pair.substring(equals + 1));
    }
    Object given = run.input(Type.map(Type.text()), TextInputs::asWritten);
    if (given != null && !(given instanceof Map)) {
      throw run.badInput(List.of(), "it must be a mapping from names to texts");
    }
    Map<String, String> inputs = new LinkedHashMap<>();
    workflow.inputs().forEach(input -> inputs.put(input.name(), input.defaultValue()));
    inputs.values().removeIf(String::isEmpty);
    Json.members(given == null ? Map.of() : (Map<?, ?>) given)
        .forEach((name, v) -> inputs.put(name, v instanceof String text ? text : Json.compact(v)));
    run.warnOfUnknownInputs(inputs.keySet());
    return inputs;
  }

  /** Inputs are text, so {@code version: 1.10} in an input file keeps its zero. */
  private static @Nullable Object asWritten(Node root) {
    if (!(root instanceof Mapping)) {
      return PlainValues.of(root);
    }
    Map<String, @Nullable Object> inputs = new LinkedHashMap<>();
    for (Entry entry : root.entries()) {
      inputs.put(
          entry.name(),
          entry.value() instanceof Scalar s ? s.text() : PlainValues.of(entry.value()));
    }
    return inputs;
  }

  /** Upstream fails only the step that lacks an input; its docs promise a refusal. */
  static void reportMissing(
      Run run, Workflow workflow, List<PlannedStep> steps, Set<String> given) {
    boolean documented = run.analysis().asDocumented();
    Set<String> missing = new LinkedHashSet<>();
    for (InputDeclaration input : workflow.inputs()) {
      if (documented && input.isRequiredByDocs()) {
        missing.add(input.name());
      }
    }
    for (PlannedStep step : steps) {
      filledTexts(step, documented).stream()
          .flatMap(text -> Templates.scan(text).stream())
          .map(GoflowTemplates::inputIn)
          .filter(Objects::nonNull)
          .forEach(missing::add);
    }
    missing.removeAll(given);
    String names = String.join(", ", missing);
    if (!missing.isEmpty() && documented) {
      throw new Refusal("missing required input: " + names);
    } else if (!missing.isEmpty()) {
      run.scope()
          .warn("these inputs have no value, so each step that uses one will fail: " + names);
    }
  }

  /** The texts of a step in which templates are filled. */
  private static List<String> filledTexts(PlannedStep planned, boolean documented) {
    List<String> texts = new ArrayList<>(List.of(planned.step().prompt()));
    if (documented && planned.hasInlineAgent()) {
      texts.add(planned.agent().prompt());
    }
    StepCondition condition = planned.step().condition();
    if (documented && condition != null) {
      StepCondition.Operator.known(true)
          .forEach(operator -> texts.add(condition.operand(operator)));
    }
    return texts;
  }
}
