package dev.flowsight.runner.jigspec.plan;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.jigspec.values.TemplateValues;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.jigspec.syntax.Workflow;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.values.PlainValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A checked pipeline, ready to run.
 *
 * @param steps in file order
 */
public record Plan(
    Workflow workflow,
    JigSpecOptions options,
    List<PlannedAction> steps,
    Map<String, String> secrets,
    Map<String, @Nullable Object> input) {

  /** Refuses an action that cannot be run, and an input that does not fit. */
  public static Plan of(Run run) throws IOException, InterruptedException {
    Workflow workflow = Workflow.ofChecked(run.analysis().document().root());
    List<PlannedAction> steps = planSteps(run, workflow.steps());
    Map<String, String> secrets = readSecrets(run, workflow);
    return new Plan(
        workflow,
        JigSpecOptions.of(run.options()),
        steps,
        secrets,
        JigSpecInput.read(run, workflow));
  }

  public List<JigSpecStep> stepsWith(JigSpecAction action) {
    return steps.stream()
        .filter(planned -> planned.action() == action)
        .map(PlannedAction::step)
        .toList();
  }

  private static List<PlannedAction> planSteps(Run run, List<JigSpecStep> steps) {
    Set<String> names = steps.stream().map(JigSpecStep::name).collect(Collectors.toSet());
    Map<String, List<Edge>> needs = new HashMap<>();
    for (Edge edge : run.analysis().model().edges()) {
      if (edge.waits() && isStep(edge.from(), names) && isStep(edge.to(), names)) {
        needs.computeIfAbsent(edge.to().name(), name -> new ArrayList<>()).add(edge);
      }
    }
    return steps.stream()
        .map(
            step ->
                new PlannedAction(
                    step, actionOf(run, step), needs.getOrDefault(step.name(), List.of())))
        .toList();
  }

  private static boolean isStep(SymbolId id, Set<String> names) {
    return id.kind() == SymbolId.Kind.STEP && names.contains(id.name());
  }

  private static JigSpecAction actionOf(Run run, JigSpecStep step) {
    JigSpecAction action = step.documentedAction();
    if (action == null) {
      Entry written = step.actionEntry();
      throw new Refusal(
              "the action %s cannot be run, because JigSpec's docs do not give its keys"
                  .formatted(Spelling.quote(step.form())))
          .at(run.at((written == null ? step.node() : written.value()).span()));
    }
    return action;
  }

  private static Map<String, String> readSecrets(Run run, Workflow workflow) {
    Map<String, String> secrets = new LinkedHashMap<>();
    for (Node item : workflow.secretNames()) {
      String name = TemplateValues.asText(PlainValues.of(item));
      String value = run.options().environment().getOrDefault(name, "");
      if (value.isEmpty() && !run.mocking()) {
        run.scope().warn("the secret " + name + " is not set in the environment, so it is empty");
      }
      run.declareSecret(name, value);
      secrets.put(name, value);
    }
    return secrets;
  }
}
