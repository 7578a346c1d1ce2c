package dev.flowsight.runner.goflow.plan;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.inputs.InputShape;
import dev.flowsight.runner.mocks.ReadShape;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.goflow.syntax.StepCondition;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.goflow.values.GoflowTemplates;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of a run's inputs, which in goflow are all text. */
public final class TextInputs {
  private TextInputs() {}

  /** What was given, declared or not, over the defaults that are not empty. */
  static Map<String, String> read(
      Run run, Workflow workflow, List<PlannedStep> steps, GoflowOptions options) {
    for (String pair : options.inputs()) {
      int equals = pair.indexOf('=');
      if (equals < 0) {
        throw new Refusal("invalid input format " + Spelling.quote(pair) + ", expected key=value");
      }
      run.addInput(pair.substring(0, equals), pair.substring(equals + 1));
    }
    InputShape shape = shape(run, workflow, steps.stream().map(PlannedStep::step).toList());
    Object given =
        run.missingInput()
            .fill(run.input(Type.map(Type.text()), TextInputs::asWritten), () -> shape);
    if (given != null && !(given instanceof Map)) {
      throw run.badInput(List.of(), "it must be a mapping from names to texts");
    }
    Map<String, String> inputs = new LinkedHashMap<>();
    workflow.inputs().forEach(input -> inputs.put(input.name(), input.defaultValue()));
    inputs.values().removeIf(String::isEmpty);
    Json.members(given == null ? Map.of() : (Map<?, ?>) given)
        .forEach((name, v) -> inputs.put(name, v instanceof String text ? text : Json.compact(v)));
    run.warnOfUnknownInputs(inputs.keySet());
    reportMissing(run, shape.missing(inputs));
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
  private static void reportMissing(Run run, List<List<String>> missing) {
    if (!missing.isEmpty() && run.analysis().asDocumented()) {
      throw run.missingInput().refusal(missing);
    } else if (!missing.isEmpty()) {
      run.missingInput().warn(missing, "each step that uses it will fail");
    }
  }

  /** Needs no agent file, so that it does not depend on the current folder. */
  public static InputShape shape(Run run) {
    Workflow workflow = Workflow.of(run.analysis().document().root());
    return shape(run, workflow, workflow.steps());
  }

  /** The declared inputs, and the undeclared ones that a template reads. */
  private static InputShape shape(Run run, Workflow workflow, List<GoflowStep> steps) {
    Type type = run.analysis().model().input();
    for (GoflowStep step : steps) {
      for (String text : filledTexts(workflow, step, run.analysis().asDocumented())) {
        for (Template template : Templates.scan(text)) {
          String name = GoflowTemplates.inputIn(template);
          type =
              name == null
                  ? type
                  : ReadShape.narrow(type, ReadShape.at(List.of(name), Type.text()));
        }
      }
    }
    return new InputShape(type, true);
  }

  /** The texts of a step in which templates are filled. */
  private static List<String> filledTexts(Workflow workflow, GoflowStep step, boolean documented) {
    List<String> texts = new ArrayList<>(List.of(step.prompt()));
    Scalar systemPrompt = workflow.systemPromptOf(step);
    if (documented && systemPrompt != null) {
      texts.add(systemPrompt.text());
    }
    StepCondition condition = step.condition();
    if (documented && condition != null) {
      StepCondition.Operator.known(true)
          .forEach(operator -> texts.add(condition.operand(operator)));
    }
    return texts;
  }
}
