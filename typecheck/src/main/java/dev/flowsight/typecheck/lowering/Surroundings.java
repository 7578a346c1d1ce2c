package dev.flowsight.typecheck.lowering;

import org.jspecify.annotations.Nullable;

/** Answers a lowering's questions about other files. */
public interface Surroundings {
  @Nullable Object answer(Question question);

  /** Throws {@link CancellationException} when nobody wants the result any more. */
  void checkCancelled();
}
