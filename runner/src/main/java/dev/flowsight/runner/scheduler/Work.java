package dev.flowsight.runner.scheduler;

import org.jspecify.annotations.Nullable;

/** What a step does. It may block: it has a thread while it runs, and only then. */
@FunctionalInterface
public interface Work {
  @Nullable Object run(RunScope scope) throws Exception;
}
