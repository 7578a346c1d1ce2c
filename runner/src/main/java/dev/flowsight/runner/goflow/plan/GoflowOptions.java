package dev.flowsight.runner.goflow.plan;

import dev.flowsight.runner.Flag;
import dev.flowsight.runner.GivenFlags;
import dev.flowsight.runner.ai.agents.AgentOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What the command line says to a goflow run.
 *
 * @param inputs each as {@code KEY=VALUE}
 * @param cli whether to use the copilot command even if there is a provider
 * @param interactive whether steps are interactive unless they say otherwise
 * @param step the one step that is wanted
 */
public record GoflowOptions(
    List<String> inputs,
    Optional<String> auditDir,
    boolean cli,
    boolean interactive,
    Optional<String> step,
    boolean verbose) {
  private static final String INPUTS = "--inputs";
  private static final String AUDIT_DIR = "--audit-dir";
  private static final String STEP = "--step";
  private static final String CLI = "--cli";
  private static final String INTERACTIVE = "--interactive";

  public static List<Flag> flags() {
    List<Flag> flags = new ArrayList<>(AgentOptions.FLAGS);
    flags.add(Flag.value(INPUTS, "KEY=VALUE", "The same as --input."));
    flags.add(Flag.value(AUDIT_DIR, "DIR", "Where the audit folder goes."));
    flags.add(Flag.toggle(CLI, "Use the copilot command even if there is a provider."));
    flags.add(
        Flag.toggle(
            INTERACTIVE, "Let every step ask questions, unless it says interactive: false."));
    flags.add(Flag.value(STEP, "ID", "Run only this step, and those that it waits for."));
    return flags;
  }

  static GoflowOptions of(GivenFlags given) {
    return new GoflowOptions(
        given.values(INPUTS),
        given.value(AUDIT_DIR),
        given.has(CLI),
        given.has(INTERACTIVE),
        given.value(STEP),
        given.has(GivenFlags.VERBOSE));
  }
}
