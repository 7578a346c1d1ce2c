package dev.flowsight.typecheck.incremental;

import org.jspecify.annotations.Nullable;

/** Answers a lowering's queries about other files. */
public interface QueryHost {
  @Nullable Object answer(Query query);

  /** Throws {@link CancellationException} when nobody wants the result any more. */
  void checkCancelled();
}
