package dev.flowsight.runner.jigspec.hosts;

import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.people.Question;
import dev.flowsight.runner.jigspec.values.StepProducts;
import dev.flowsight.runner.jigspec.values.TemplateValues;
import dev.flowsight.runner.jigspec.values.TimeLimits;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.jigspec.syntax.HumanSettings;
import dev.flowsight.typecheck.values.Json;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code human/approve} and {@code human/input}. */
final class HumanActions {
  private HumanActions() {}

  static StepProducts approve(
      Agents agents, RunScope scope, HumanSettings step, TemplateValues templates) {
    StringBuilder message = new StringBuilder(templates.text(step.message()).stripTrailing());
    templates
        .map(step.data())
        .forEach(
            (key, value) -> message.append("\n  " + key + ": " + TemplateValues.asText(value)));
    var response = approval(agents, scope, message.toString(), timeout(step, templates));
    String approved = String.valueOf(response.get("approved"));
    return new StepProducts(
        response, Map.of("response.json", Json.compact(response), "approved.txt", approved), false);
  }

  /** Silence until the timeout is a rejection. */
  static Map<String, @Nullable Object> approval(
      Agents agents, RunScope scope, String message, @Nullable Duration timeout) {
    var question =
        new Question(scope.stepId(), Question.Kind.APPROVAL, message, List.of(), timeout);
    Optional<List<String>> given = agents.ask(scope, question);
    if (given.isEmpty()) {
      scope.warn("nobody answered in time, which counts as a rejection");
    }
    List<String> answer = given.orElse(List.of(Question.REJECT));
    return Json.object(
        "approved",
        answer.get(0).equals(Question.APPROVE),
        "feedback",
        answer.size() > 1 ? answer.get(1) : "");
  }

  static StepProducts input(
      Agents agents, RunScope scope, HumanSettings step, TemplateValues templates) {
    List<String> choices =
        templates.value(step.choices()) instanceof List<?> list
            ? list.stream().map(TemplateValues::asText).toList()
            : List.of();
    boolean multi = !choices.isEmpty() && templates.text(step.multi()).equalsIgnoreCase("true");
    Question.Kind kind =
        multi
            ? Question.Kind.CHOICES
            : choices.isEmpty() ? Question.Kind.TEXT : Question.Kind.CHOICE;
    String message = templates.text(step.message()).stripTrailing();
    List<String> answer =
        agents
            .ask(
                scope,
                new Question(scope.stepId(), kind, message, choices, timeout(step, templates)))
            .orElseThrow(() -> new RunFailure("nobody answered before the timeout"));
    String text = multi ? Json.compact(answer) : String.join("", answer);
    return new StepProducts(Json.object("text", text), Map.of("value.txt", text), false);
  }

  private static @Nullable Duration timeout(HumanSettings step, TemplateValues templates) {
    return TimeLimits.parse(templates.text(step.timeout()));
  }
}
