package dev.flowsight.cli;

import dev.flowsight.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

/** Prints the script that completes commands and options in a shell. */
@Command(
    name = "completion",
    description = "Print a completion script. Use it with: source <(flowsight completion)")
final class CompletionCommand implements Callable<Integer> {
  private final Terminal terminal;

  private enum Shell {
    BASH,
    ZSH
  }

  @Parameters(
      arity = "0..1",
      paramLabel = "SHELL",
      description = "bash or zsh; one script serves both.")
  Shell shell = Shell.BASH;

  CompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    CommandLine root = Commands.tree("", terminal);
    for (CommandLine command : root.getSubcommands().values()) {
      lowerCaseChoices(command.getCommandSpec());
    }
    terminal.out().print(AutoComplete.bash("flowsight", root));
    return 0;
  }

  /** picocli would offer an enum's constants in capitals, which nobody types. */
  private static void lowerCaseChoices(CommandSpec command) {
    for (OptionSpec option : List.copyOf(command.options())) {
      if (option.type().isEnum()) {
        List<String> choices = new ArrayList<>();
        for (String choice : option.completionCandidates()) {
          choices.add(choice.toLowerCase(Locale.ROOT));
        }
        command.remove(option);
        command.addOption(option.toBuilder().completionCandidates(choices).build());
      }
    }
  }
}
