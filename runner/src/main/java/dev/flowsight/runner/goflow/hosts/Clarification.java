package dev.flowsight.runner.goflow.hosts;

import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.people.Question;
import dev.flowsight.runner.ai.tools.Parameters;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.ai.tools.ToolResult;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import java.util.List;

/** How an interactive step asks the user. */
final class Clarification {
  static final String TOOL = "ask_user";

  private Clarification() {}

  static Tool tool(Agents agents, RunScope step) {
    return Tool.inner(
        TOOL,
        "Ask the user a question, and wait for the answer.",
        new Parameters()
            .text("question", "What you need to know")
            .optional("choices", "array", "Answers to suggest")
            .schema(),
        arguments -> {
          List<?> choices = arguments.get("choices") instanceof List<?> list ? list : List.of();
          String question = Tool.text(arguments, "question");
          return ToolResult.ok(
              ask(agents, step, question, choices.stream().map(String::valueOf).toList()));
        });
  }

  /** The answer as typed: upstream does not turn a number into its choice. */
  static String ask(Agents agents, RunScope step, String question, List<String> choices) {
    String text =
        "--- Agent needs clarification ---\n"
            + (question.isBlank()
                ? "Please provide the information needed for this step."
                : question);
    return agents
        .ask(step, new Question(step.stepId(), Question.Kind.TEXT, text, choices, null))
        .orElseThrow(() -> new RunFailure("nobody answered the question"))
        .get(0);
  }
}
