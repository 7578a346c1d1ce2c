package dev.flowsight.runner.zenflow;

import dev.flowsight.typecheck.zenflow.Step;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where a list of steps runs.
 *
 * @param depth how many includes and loops lie around it
 * @param maxRetries the nearest {@code options.maxRetries}; negative if none is set
 * @param item the item of the enclosing forEach loop, in this file
 */
record Frame(
    Flow flow, Source source, int depth, boolean inLoop, int maxRetries, @Nullable Item item) {

  /** One item of a forEach loop. */
  record Item(@Nullable Object value, int index) {
    String section() {
      return "## forEach Item (index: " + index + ")\n" + GoValues.json(value) + "\n";
    }
  }

  static Frame top(Flow flow, Source source) {
    return new Frame(flow, source, -1, false, -1, null).including(source);
  }

  Frame including(Source file) {
    int retries = file.workflow().options().whole("maxRetries", maxRetries);
    return new Frame(flow, file, depth + 1, false, retries, null);
  }

  Frame inLoop(@Nullable Item current) {
    return new Frame(flow, source, depth + 1, true, maxRetries, current);
  }

  /** The step's own timeout, else the file's default; null for none. */
  @Nullable Duration timeoutOf(Step step) {
    return step.keys()
        .duration("timeout")
        .or(() -> source.workflow().options().duration("stepTimeout"))
        .orElse(null);
  }
}
