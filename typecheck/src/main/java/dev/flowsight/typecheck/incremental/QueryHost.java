package dev.flowsight.typecheck.incremental;

import org.jspecify.annotations.Nullable;

/** Answers a lowering's questions about other files. */
public interface QueryHost {
  @Nullable Object answer(Query question);

  /** Throws {@link CancellationException} when nobody wants the result any more. */
  void checkCancelled();
}
