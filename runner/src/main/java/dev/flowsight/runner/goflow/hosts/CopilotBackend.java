package dev.flowsight.runner.goflow.hosts;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.tools.Permissions;
import dev.flowsight.runner.goflow.plan.Plan;
import dev.flowsight.runner.goflow.plan.PlannedStep;
import dev.flowsight.runner.processes.Child;
import dev.flowsight.runner.processes.Executables;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.values.GoText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One {@code copilot} process for each attempt, with the arguments of upstream's {@code --cli}. */
public final class CopilotBackend implements PromptBackend {
  private static final String COMMAND = "copilot";
  private static final int LARGEST_ANSWER = 32 << 20;

  private final Run run;
  private final Agents agents;

  /** Whether {@code --cli} chose it, and not the want of a provider. */
  private final boolean requested;

  /**
   * Upstream's default backend, for which the command stands in, adds these; {@code --cli} does
   * not.
   */
  private final List<String> inputFolders;

  CopilotBackend(Run run, Agents agents, Plan plan) {
    this.run = run;
    this.agents = agents;
    this.requested = plan.options().cli();
    this.inputFolders = requested ? List.of() : plan.inputFolders();
    RunOptions options = run.options();
    if (Executables.find(COMMAND, options.environment(), options.directory()).isEmpty()) {
      throw new Refusal(
          "this workflow runs on the copilot command, which is not on PATH; install it, set"
              + " config.provider, name a model with --model PROVIDER/NAME, or try --mock");
    }
    Permissions permissions = agents.options().permissions();
    if (!permissions.yolo() && !permissions.equals(Permissions.ASK)) {
      throw new Refusal(
          "the copilot command runs its own tools, so --allow, --deny, --strict and --sandbox"
              + " cannot hold it; list \"tools\" on the agent, or use a provider");
    }
    run.scope().note("the copilot command answers the prompts, and uses its tools without asking");
  }

  @Override
  public String sessionPrefix() {
    return "copilot-cli-";
  }

  @Override
  public String send(RunScope step, Session session) throws Exception {
    String system = GoText.trim(session.system());
    String prompt = GoText.trim(session.prompt());
    String text =
        system.isEmpty() ? prompt : "System instructions:\n" + system + "\n\nUser task:\n" + prompt;
    if (session.mayAsk()) {
      // The command cannot ask in the middle of a scripted call, so the question comes first.
      String firstLine = GoText.trim(prompt.lines().findFirst().orElse(""));
      text += "\n\nUser clarification:\n" + Clarification.ask(agents, step, firstLine, List.of());
    } else if (session.planned().interactive() && requested) {
      throw new RunFailure(
          "interactive mode enabled but no user input handler configured; add --interactive");
    }
    PlannedStep planned = session.planned();
    List<String> command = new ArrayList<>();
    command.addAll(List.of(COMMAND, "--no-color", "-s", "-p", text, "--no-ask-user"));
    command.addAll(
        planned.agent().tools().isEmpty()
            ? List.of("--allow-all-tools")
            : List.of("--available-tools", String.join(",", planned.agent().tools())));
    Object answer =
        step.once(
            List.of(command, planned.models(), planned.step().extraDirs()),
            same -> firstAvailable(step, command, planned));
    return String.valueOf(answer);
  }

  private String firstAvailable(RunScope step, List<String> command, PlannedStep planned)
      throws Exception {
    for (String model : planned.models()) {
      List<String> flag = List.of("--model", model.toLowerCase(Locale.ROOT));
      Child.Finished finished = call(step, command, flag, planned);
      if (finished.exitCode() != 0
          || !finished.stdout().isBlank()
          || !finished.stderr().contains("from --model flag is not available")) {
        return answerOf(finished);
      }
      step.warn("copilot does not have the model " + model + "; trying the next");
    }
    return answerOf(call(step, command, List.of(), planned));
  }

  private Child.Finished call(
      RunScope step, List<String> start, List<String> model, PlannedStep planned)
      throws InterruptedException {
    List<String> command = new ArrayList<>(start);
    command.addAll(model);
    Stream.concat(inputFolders.stream(), planned.step().extraDirs().stream())
        .forEach(folder -> command.addAll(List.of("--add-dir", folder)));
    try {
      ProcessBuilder builder = run.command(command).directory(agents.options().workdir().toFile());
      return step.spawn(builder).finish("", LARGEST_ANSWER);
    } catch (IOException e) {
      throw new RunFailure("copilot CLI execution failed: " + e.getMessage(), e);
    }
  }

  private static String answerOf(Child.Finished finished) {
    String out = GoText.trim(finished.stdout());
    String err = GoText.trim(finished.stderr());
    if (finished.exitCode() != 0) {
      String why =
          !err.isEmpty() ? err : !out.isEmpty() ? out : "exit status " + finished.exitCode();
      throw new RunFailure("copilot CLI execution failed: " + why);
    }
    if (out.isEmpty()) {
      throw new RunFailure(
          "copilot CLI returned " + (err.isEmpty() ? "empty output" : "no output: " + err));
    }
    return out;
  }
}
