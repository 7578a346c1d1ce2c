package dev.flowsight.runner.jigspec.plan;

import dev.flowsight.runner.Flag;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.ai.agents.AgentOptions;
import java.util.List;
import java.util.Optional;

/**
 * What the command line says to a JigSpec run, beside what {@link AgentOptions} reads.
 *
 * @param model wins over every {@code config.model}
 */
public record JigSpecOptions(Optional<String> model) {
  /** JigSpec has no flag of its own. */
  public static List<Flag> flags() {
    return AgentOptions.FLAGS;
  }

  static JigSpecOptions of(RunOptions options) {
    return new JigSpecOptions(options.model());
  }
}
