package dev.flowsight.runner.arcaflow.plan;

import dev.flowsight.runner.Flag;
import dev.flowsight.runner.GivenFlags;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.values.Durations;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The options that Arcaflow adds to {@code run}.
 *
 * @param context the folder where the paths of sub-workflows start, as it was given
 * @param helloTimeoutText as it was given
 * @param allowsFiles whether {@code file!()} may read without asking
 * @param isEngineForm whether the workflow was named by {@code -workflow}, or not at all
 * @param listsNamespaces whether to print the namespaces in place of a run
 */
public record ArcaflowOptions(
    Optional<String> context,
    String helloTimeoutText,
    boolean allowsFiles,
    boolean isEngineForm,
    boolean listsNamespaces) {
  static final String CONTEXT = "--context";
  public static final String ALLOW_FILES = "--allow-files";
  private static final String GET_NAMESPACES = "--get-namespaces";
  private static final String HELLO_TIMEOUT = "--hello-timeout";

  public static List<Flag> flags() {
    return List.of(
        Flag.value(
            CONTEXT,
            "DIR",
            "Where the paths of the workflow, its input, its config and its sub-workflows start."),
        Flag.toggle(GET_NAMESPACES, "List the objects that a ref can borrow, and run no step."),
        Flag.value(HELLO_TIMEOUT, "TIME", "How long a plugin may take to answer; 60s by default."),
        Flag.toggle(ALLOW_FILES, "Let file!() read its files without asking."));
  }

  public static ArcaflowOptions of(RunOptions options) {
    GivenFlags flags = options.flags();
    return new ArcaflowOptions(
        flags.value(CONTEXT),
        flags.value(HELLO_TIMEOUT).orElse("60s"),
        flags.has(ALLOW_FILES),
        flags.has(GivenFlags.WORKFLOW),
        flags.has(GET_NAMESPACES));
  }

  /** Refuses a text that is no time. That comes after the check, so it is not done on reading. */
  public Duration helloTimeout() {
    return Durations.parseLimit(helloTimeoutText)
        .orElseThrow(() -> new Refusal(HELLO_TIMEOUT + " needs a time such as 90s"));
  }
}
