package dev.flowsight.cli.run;

import dev.flowsight.cli.options.LanguageFlags;
import dev.flowsight.cli.options.RunFlags;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.runner.Assistant;
import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.Runtimes;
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
  private final Assistant assistant = Runtimes.first(DialectRuntime::assistant);
  private final LanguageFlags flags = new LanguageFlags(List.of(assistant.converse("").runtime()));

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
    var console = new ConsoleRun(terminal, options);
    try {
      RunRequest request =
          assistant.converse(console.withPiped(prompt)).request(terminal.path("agent"));
      flags.applyTo(request);
      return console.run(request);
    } catch (UsageError refusal) {
      return console.refuse(String.valueOf(refusal.getMessage()));
    }
  }
}
