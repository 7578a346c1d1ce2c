package dev.flowsight.runner.zenflow.plan;

import dev.flowsight.runner.Flag;
import dev.flowsight.runner.GivenFlags;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.ai.agents.AgentOptions;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * What the command line says about a zenflow run, beyond its models and tools.
 *
 * @param userContext the text after the file; may be empty
 * @param maxConcurrency the steps to run at once where the workflow does not say
 * @param summaryOnly whether the coordinator only sums up, and does not narrate
 */
public record ZenflowOptions(
    String userContext,
    long maxConcurrency,
    boolean summaryOnly,
    boolean quiet,
    SharedInstructions instructions) {
  static final String ENV_FILE = ".env";

  private static final Flag NO_DOTENV = Flag.toggle("--no-dotenv", "Read no .env file.");
  private static final Flag MAX_DEPTH =
      Flag.value("--max-depth", "N", "Accepted, but only the agent command has child agents.");
  private static final Flag MAX_CONCURRENCY =
      Flag.value("--max-concurrency", "N", "Steps to run at once, unless the workflow says.");
  private static final Flag PLAN = Flag.toggle("--plan", "Show the graph before the run.");
  private static final Flag SUMMARY_ONLY =
      Flag.toggle("--summary-only", "Have the coordinator sum up, and not narrate.");

  public static List<Flag> flags() {
    return sharedFlagsAnd(MAX_CONCURRENCY, MAX_DEPTH, PLAN, SUMMARY_ONLY);
  }

  /** The options of all three verbs, and then these. */
  public static List<Flag> sharedFlagsAnd(Flag... more) {
    List<Flag> flags = new ArrayList<>(AgentOptions.FLAGS);
    flags.addAll(List.of(NO_DOTENV, SharedInstructions.SYSTEM_PROMPT, SharedInstructions.SKILLS));
    flags.addAll(List.of(more));
    return flags;
  }

  /** Upstream goes to {@code --workdir} before it looks for the file. */
  public static Optional<Path> envFile(RunOptions options) {
    return options.flags().has(NO_DOTENV.name())
        ? Optional.empty()
        : Optional.of(options.workdir().resolve(ENV_FILE));
  }

  /** Refuses a bad input or flag. */
  public static ZenflowOptions of(Run run) {
    GivenFlags given = run.options().flags();
    if (given.number(MAX_DEPTH.name(), 0).isPresent()) {
      run.scope().note("--max-depth has no effect: a workflow's agents start no children");
    }
    return new ZenflowOptions(
        userContextOf(run),
        given.number(MAX_CONCURRENCY.name(), 1).orElse(5L),
        given.has(SUMMARY_ONLY.name()),
        given.has(GivenFlags.QUIET),
        SharedInstructions.of(run));
  }

  /** The context is the run's only input, so that it is stored for a resume. */
  private static String userContextOf(Run run) {
    run.options().arguments().forEach(text -> run.replaceInput(Map.of("context", text)));
    Object input = run.input(ZenflowKeys.INPUT);
    if (!(input instanceof Map<?, ?> fields) || !Set.of("context").containsAll(fields.keySet())) {
      throw run.badInput(
          List.of(), "a zenflow workflow takes only \"context\", the text after the file");
    }
    return Objects.toString(fields.get("context"), "");
  }
}
