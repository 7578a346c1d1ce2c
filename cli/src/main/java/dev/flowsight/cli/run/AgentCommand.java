package dev.flowsight.cli.run;

import dev.flowsight.cli.options.LanguageFlags;
import dev.flowsight.cli.options.RunFlags;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.zenflow.LoneAgent;
import dev.flowsight.typecheck.zenflow.ZenflowDialect;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** One conversation with a model and the tools of a run. */
@Command(name = "agent", description = "Give one task to a model with tools.")
public final class AgentCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final LanguageFlags flags = new LanguageFlags(List.of(new LoneAgent("")));

  @Parameters(paramLabel = "PROMPT", description = "The task. Piped stdin is added to it.")
  private String prompt = "";

  @Mixin private RunFlags options = new RunFlags();

  private AgentCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  public static CommandLine create(Terminal terminal) {
    var command = new AgentCommand(terminal);
    return command.flags.addTo(command);
  }

  @Override
  public Integer call() {
    var launch = new ConsoleRun(terminal, options);
    try {
      RunRequest request =
          RunRequest.of(terminal.path("agent"))
              .text(LoneAgent.WORKFLOW)
              .dialect(ZenflowDialect.NAME)
              .runtime(new LoneAgent(launch.withPiped(prompt)))
              .stored(false);
      flags.applyTo(request);
      return launch.run(request);
    } catch (UsageError refusal) {
      return launch.refuse(String.valueOf(refusal.getMessage()));
    }
  }
}
