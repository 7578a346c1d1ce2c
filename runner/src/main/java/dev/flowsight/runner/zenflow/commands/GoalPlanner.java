package dev.flowsight.runner.zenflow.commands;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.Agent;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.agents.Conversation;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.runner.zenflow.hosts.ModelsAndTools;
import dev.flowsight.runner.zenflow.plan.ZenflowOptions;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.zenflow.keys.StarterWorkflows;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import dev.flowsight.typecheck.zenflow.keys.ZenflowRole;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The first half of the {@code goal} verb: the model writes a workflow, and hears the checker's
 * findings until there are none. The outcome's output is the workflow's text.
 */
public final class GoalPlanner implements DialectRuntime {
  /** The workflow that stands for the planning in events and traces. */
  public static final String WORKFLOW = StarterWorkflows.placeholder("goal", "plan");

  private static final String ADVICE =
      """
      ## How a workflow runs
      - Steps without dependsOn run in parallel. A step's prompt gets its dependencies' output by itself; there are no templates.
      - Use snake_case ids. Name only the tools above. Leave out model, temperature, topP and timeouts, and name no file that you have not been told of.
      - CEL reads steps.ID.content, steps.ID.status and steps.ID.result.FIELD of the step's own dependencies.
      - A step has a result only if its agent has a resultSchema. forEach takes a YAML list, or a list from such a result.
      - A judge (untilAgent) needs a resultSchema with a required boolean "done".
      """;

  private final String goal;
  private final Path file;
  private final int tries;

  /** {@code file} is where the plan will stand, which decides its format and its folder. */
  public GoalPlanner(String goal, Path file, int tries) {
    this.goal = goal;
    this.file = file;
    this.tries = tries;
  }

  @Override
  public String dialect() {
    return ZenflowKeys.LANGUAGE;
  }

  @Override
  public List<Flag> flags() {
    return ZenflowOptions.flags();
  }

  @Override
  public int arguments() {
    return 1;
  }

  @Override
  public Outcome run(Run run) {
    ModelsAndTools host = new ModelsAndTools(run);
    Agents agents = host.agents();
    Agent agent = Agent.on(host.defaultModel());
    String request = request(agents.tools(List.of()), String.join("", run.options().arguments()));
    StepResult result =
        run.scope()
            .run(
                StepSpec.named("plan"),
                scope -> plan(run, scope, agents.talk(scope, agent), request));
    return Outcome.completed(result.valueOrThrow(), "");
  }

  private String plan(Run run, RunScope scope, Conversation conversation, String request) {
    if (scope.mocksOnlySamples()) {
      String task =
          goal.codePoints().limit(400).mapToObj(Character::toString).collect(Collectors.joining());
      return StarterWorkflows.withOneStep("goal", "work", "Goal: " + task.replace("$", "$$"));
    }
    String message = request;
    for (int attempt = 1; ; attempt++) {
      String text = unfenced(conversation.say(message).text());
      Analysis plan = run.check(file, text);
      List<String> refusals = environmentReads(plan);
      List<String> findings = new ArrayList<>(refusals);
      Lines lines = new Lines(text);
      for (Finding finding : plan.findings()) {
        if (finding.severity() != Severity.HINT) {
          String help = finding.help().isEmpty() ? "" : " (" + finding.help() + ")";
          findings.add(
              "line "
                  + (lines.lineOf(finding.span().start()) + 1)
                  + ": "
                  + finding.severity().word()
                  + "["
                  + finding.code()
                  + "]: "
                  + finding.message()
                  + help);
        }
      }
      boolean usable = plan.errors().isEmpty() && refusals.isEmpty();
      if (findings.isEmpty() || (attempt >= tries && usable)) {
        findings.forEach(finding -> scope.warn("the plan, " + finding));
        return text;
      }
      String listed = String.join("\n", findings.subList(0, Math.min(findings.size(), 30)));
      if (attempt >= tries) {
        throw new Refusal(
                "the model wrote no valid workflow in "
                    + tries
                    + (tries == 1 ? " try" : " tries")
                    + "\n"
                    + listed)
            .withData(text);
      }
      scope.note("the plan goes back to the model: " + findings.get(0));
      message =
          "The checker found these problems. Reply with the whole workflow, corrected.\n" + listed;
    }
  }

  /** A plan may come from piped text that nobody has read, so it may not read the user's keys. */
  private static List<String> environmentReads(Analysis plan) {
    Workflow workflow = Workflow.of(plan.file(), plan.document().root());
    List<String> texts = new ArrayList<>();
    workflow.agents().values().forEach(agent -> texts.add(agent.prompt()));
    for (var step : workflow.steps()) {
      texts.add(step.instructions());
      step.innerSteps().forEach(inner -> texts.add(inner.instructions()));
    }
    Set<String> faults = new LinkedHashSet<>();
    for (String text : texts) {
      for (String form : List.of(text, PromptText.sanitized(text))) {
        PromptText.expanded(
            form,
            name -> {
              faults.add("error: $" + name + " would read the user's environment; write $$" + name);
              return "";
            });
      }
    }
    return new ArrayList<>(faults);
  }

  private static String unfenced(String reply) {
    var fenced = java.util.regex.Pattern.compile("(?ms)^```\\w*[ \\t]*\\R(.*)^```").matcher(reply);
    return (fenced.find() ? fenced.group(1) : reply).strip() + "\n";
  }

  private String request(List<Tool> tools, String context) {
    String format = file.toString().endsWith(".json") ? "JSON" : "YAML";
    StringBuilder text =
        new StringBuilder("Write a zenflow workflow that reaches this goal. Reply with its ");
    text.append(format).append(" and nothing else.\n\n## Goal\n").append(goal).append("\n\n");
    if (!context.isEmpty()) {
      text.append("## Goal Context\n").append(context).append("\n\n");
    }
    text.append("## Available Tools\n");
    tools.forEach(
        tool ->
            text.append("- ")
                .append(tool.name())
                .append(": ")
                .append(tool.description())
                .append('\n'));

    describe(ZenflowKeys.WORKFLOW, text.append("\n## Keys\n"));
    return text.append('\n')
        .append(ADVICE)
        .append("\n## Example\n")
        .append(StarterWorkflows.EXAMPLE)
        .toString();
  }

  /** Lists the checker's own keys, so that the request cannot drift from what is checked. */
  private static void describe(Type type, StringBuilder text) {
    if (type instanceof Type.ListOf list) {
      describe(list.items(), text);
    } else if (type instanceof Type.MapOf map) {
      describe(map.values(), text);
    } else if (type instanceof Type.Struct struct && !struct.is(ZenflowRole.INNER_STEP)) {
      // An inner step has the keys of a step, which are listed by then.
      text.append(struct.id()).append(":\n");
      for (Field field : struct.fields().values()) {
        text.append("- ").append(field.name()).append(" (").append(Types.name(field.type()));
        text.append(field.required() ? ", required): " : "): ").append(field.help()).append('\n');
      }
      struct.fields().values().forEach(field -> describe(field.type(), text));
    }
  }
}
