package dev.flowsight.runner.ai.people;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something to ask a person.
 *
 * @param step the step that waits for the answer
 * @param timeout counts from when the question is shown; null waits for ever
 */
public record Question(
    String step, Kind kind, String text, List<String> choices, @Nullable Duration timeout) {
  public static final String APPROVE = "approve";
  public static final String REJECT = "reject";
  public static final String ALWAYS = "always";

  /** What an answer looks like. */
  public enum Kind {
    /** {@link #APPROVE} or {@link #REJECT}, then feedback if there is any. */
    APPROVAL,
    /** {@link #APPROVE}, {@link #REJECT} or {@link #ALWAYS}. */
    PERMISSION,
    /** One text. Choices are only suggestions. */
    TEXT,
    /** One of the choices. */
    CHOICE,
    /** Any number of the choices. */
    CHOICES
  }

  public static Question of(String step, Kind kind, String text) {
    return new Question(step, kind, text, List.of(), null);
  }
}
