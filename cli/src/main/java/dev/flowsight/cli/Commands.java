package dev.flowsight.cli;

import dev.flowsight.cli.graph.GraphCommand;
import dev.flowsight.cli.graph.ViewCommand;
import dev.flowsight.cli.options.UpstreamSpellings;
import dev.flowsight.cli.run.AgentCommand;
import dev.flowsight.cli.run.GoalCommand;
import dev.flowsight.cli.run.InputCommand;
import dev.flowsight.cli.run.RunCommand;
import dev.flowsight.cli.run.RunsCommand;
import dev.flowsight.cli.run.TestCommand;
import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.cli.terminal.Version;
import dev.flowsight.typecheck.names.Spelling;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The list of commands. Only the one that is named is loaded. */
final class Commands {
  private static final List<String> NAMES =
      List.of(
          "check",
          "explain",
          "eval",
          "schema",
          "graph",
          "view",
          "input",
          "run",
          "runs",
          "test",
          "goal",
          "agent",
          "lsp",
          "completion",
          "version");

  private Commands() {}

  private static @Nullable Object create(String name, Terminal terminal) {
    return switch (name) {
      case "check", "validate" -> new CheckCommand(terminal, List.of());
      case "explain" -> new ExplainCommand(terminal);
      case "eval" -> new EvalCommand(terminal);

      case "schema" -> SchemaCommand.create(terminal);
      case "graph", "plan" -> new GraphCommand(terminal);
      case "view" -> new ViewCommand(terminal);

      case "input" -> new InputCommand(terminal);
      case "run", "flow" -> RunCommand.create(terminal);
      case "runs" -> RunsCommand.create(terminal);

      case "test" -> new TestCommand(terminal);

      case "goal" -> GoalCommand.create(terminal);
      case "agent" -> AgentCommand.create(terminal);

      case "lsp" -> new LspCommand(terminal);

      case "completion" -> new CompletionCommand(terminal);

      case "version" -> new VersionCommand(terminal);
      default -> null;
    };
  }

  /** The root command with the named subcommand, or with all of them if there is no such one. */
  static CommandLine tree(String name, Terminal terminal) {
    CommandSpec spec = CommandSpec.create().name("flowsight").version(Version.line());
    spec.usageMessage().description("Checks, draws and runs ${bundle:languages} workflows.");
    spec.resourceBundle(new LanguageNames());
    spec.addOption(
        OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .scopeType(CommandLine.ScopeType.INHERIT)
            .description("Show this help.")
            .build());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    CommandLine root = new CommandLine(spec);
    Object named = create(name, terminal);
    if (named != null) {
      root.addSubcommand(named);
      return root;
    }
    for (String each : NAMES) {
      Object command = create(each, terminal);
      if (command != null) {
        root.addSubcommand(command);
      }
    }
    return root;
  }

  static int execute(String[] args, Terminal terminal) {
    String name = args.length == 0 ? "" : args[0];
    if (name.equals("help")) {
      return execute(
          args.length > 1 && !args[1].equals("help")
              ? new String[] {args[1], "--help"}
              : new String[] {"--help"},
          terminal);
    }
    if (name.equals("-v") || name.equals("-version")) {
      return new VersionCommand(terminal).call();
    }
    CommandLine root =
        tree(name, terminal)
            .setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8))
            .setErr(new PrintWriter(terminal.err(), true, StandardCharsets.UTF_8))
            .setColorScheme(
                CommandLine.Help.defaultColorScheme(
                    terminal.colour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true);
    if (args.length == 0) {
      root.usage(root.getErr());
      return Exit.REFUSED;
    }
    if (!name.startsWith("-") && !root.getSubcommands().containsKey(name)) {
      String guess =
          Spelling.closest(name, root.getSubcommands().keySet())
              .map(near -> "did you mean \"" + near.name() + "\"?")
              .orElse("see \"flowsight --help\"");
      throw new UsageError("no command is named " + Spelling.quote(name) + "; " + guess);
    }
    try {
      return new CommandLine.RunLast().execute(root.parseArgs(standardized(root, args, terminal)));
    } catch (CommandLine.ParameterException e) {
      throw new UsageError(
          e.getMessage()
              + "; see \""
              + e.getCommandLine().getCommandSpec().qualifiedName()
              + " --help\"");
    } catch (CommandLine.ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static String[] standardized(CommandLine root, String[] args, Terminal terminal) {
    CommandLine run = root.getSubcommands().get("run");
    if (run == null) {
      return args;
    }
    var spellings = new UpstreamSpellings(run.getCommandSpec(), terminal);
    String first = args[0];
    if (run.equals(root.getSubcommands().get(first))) {
      return spellings.standardized(List.of(args)).toArray(String[]::new);
    }
    // Arcaflow's engine has no commands, so its users start with an option.
    if (spellings.isOption(first) && !root.getCommandSpec().optionsMap().containsKey(first)) {
      throw new UsageError("a command must come first, as in \"flowsight run " + first + "\"");
    }
    return args;
  }
}
