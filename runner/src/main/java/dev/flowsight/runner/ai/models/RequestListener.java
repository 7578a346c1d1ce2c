package dev.flowsight.runner.ai.models;

import java.time.Duration;

/** Hears of a request while it is under way, on the thread that made it. */
public interface RequestListener {
  static RequestListener unheard() {
    return new RequestListener() {};
  }

  default void text(String delta) {}

  default void reasoning(String delta) {}

  /** The request failed and starts afresh after the pause: text heard so far is void. */
  default void retrying(String reason, Duration pause) {}

  default void fallingBack(String reason, String nextModel) {}

  /** The answer is used, though something speaks against it. */
  default void doubt(String reason) {}
}
