package dev.flowsight.runner.goflow.plan;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.goflow.GoflowRuntime;
import dev.flowsight.runner.goflow.values.ConditionEvaluator;
import dev.flowsight.runner.goflow.values.PromptFiller;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.goflow.syntax.GoYamlFields;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values of a run's inputs. */
public final class TextInputs {
  private TextInputs() {}

  /** What was given, declared or not, over the defaults that are not empty. */
  public static Map<String, String> read(Run run, Workflow workflow) {
    for (String pair : run.options().flags().values(GoflowRuntime.INPUTS)) {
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
    Map<String, String> inputs = new LinkedHashMap<>(workflow.inputs());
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
  public static void check(
      Run run, Workflow workflow, List<PlannedStep> tasks, PromptFiller prompts) {
    boolean documented = prompts.documented();
    Set<String> missing = new LinkedHashSet<>();
    for (Entry input : workflow.root().entries("inputs")) {
      if (documented && GoYamlFields.given(input.value(), "default").isEmpty()) {
        missing.add(input.name());
      }
    }
    missing.removeAll(prompts.inputs().keySet());
    for (PlannedStep task : tasks) {
      List<String> texts = new ArrayList<>(List.of(task.step().prompt()));
      if (documented) {
        texts.add(task.hasInlineAgent() ? task.agent().prompt() : "");
        texts.addAll(ConditionEvaluator.texts(task.step().condition()));
      }
      texts.stream().flatMap(prompts::missingInputs).forEach(missing::add);
    }
    String names = String.join(", ", missing);
    if (!missing.isEmpty() && documented) {
      throw new Refusal("missing required input: " + names);
    } else if (!missing.isEmpty()) {
      run.scope()
          .warn("these inputs have no value, so each step that uses one will fail: " + names);
    }
  }
}
