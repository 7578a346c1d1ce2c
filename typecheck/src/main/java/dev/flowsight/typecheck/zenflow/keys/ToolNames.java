package dev.flowsight.typecheck.zenflow.keys;

import java.util.Set;

/** The tools that zenflow has beside its five built-in ones. */
public final class ToolNames {
  /** A run has it only with {@code --skills}. */
  public static final String READ_SKILL = "read_skill";

  /** zenflow gives these to agents by itself, whatever {@code tools} says. */
  public static final Set<String> IMPLICIT =
      Set.of("submit_result", "send_message", "shared_memory_read", "shared_memory_write");

  private ToolNames() {}
}
