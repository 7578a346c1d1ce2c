package dev.flowsight.runner.steps;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;

/** A range of a file. Lines and columns are worked out only when a failure is shown. */
public record Location(Path file, String text, Span span) {
  /** The lines of the text last asked about, since one fault may fail thousands of steps. */
  private static final AtomicReference<Map.Entry<String, Lines>> LAST =
      new AtomicReference<>(Map.entry("", new Lines("")));

  /** From 1. */
  public int line() {
    return lines().lineOf(span.start()) + 1;
  }

  /** From 1. */
  public int column() {
    return lines().columnOf(span.start()) + 1;
  }

  /** Another range of the same file. */
  public Location at(Span other) {
    return new Location(file, text, other);
  }

  private Lines lines() {
    return LAST.updateAndGet(
            last -> last.getKey().equals(text) ? last : Map.entry(text, new Lines(text)))
        .getValue();
  }

  @Override
  public String toString() {
    return file + ":" + line() + ":" + column();
  }
}
