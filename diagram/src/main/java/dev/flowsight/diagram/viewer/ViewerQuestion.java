package dev.flowsight.diagram.viewer;

import java.util.List;
import java.util.Set;

/** Something that a step asks of the person who watches the run. */
public record ViewerQuestion(String nodeId, Kind kind, String prompt, List<String> choices) {
  /** What the answer holds. */
  public enum Kind {
    /** {@code approve} or {@code reject}, then feedback if there is any. */
    APPROVE,
    /** One text, which may be empty. */
    TEXT,
    /** One of the choices. */
    CHOICE,
    /** Any number of the choices. */
    CHOICES
  }

  boolean accepts(List<String> answer) {
    return switch (kind) {
      case APPROVE ->
          (answer.size() == 1 || answer.size() == 2)
              && Set.of("approve", "reject").contains(answer.get(0));
      case TEXT -> answer.size() == 1;
      case CHOICE -> answer.size() == 1 && choices.containsAll(answer);
      case CHOICES -> choices.containsAll(answer) && Set.copyOf(answer).size() == answer.size();
    };
  }
}
