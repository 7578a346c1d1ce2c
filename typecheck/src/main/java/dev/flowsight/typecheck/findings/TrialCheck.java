package dev.flowsight.typecheck.findings;

import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks a text again with some edits made, to learn what they would cure and cause. */
public final class TrialCheck {
  private final String text;
  private final List<Finding> found;
  private final Function<String, Optional<List<Finding>>> check;
  private final Map<List<Edit>, Optional<Outcome>> done = new HashMap<>();

  /**
   * @param cured the findings of the real text that go away
   * @param added the findings of the edited text that are new
   */
  record Outcome(List<Finding> cured, List<Finding> added, OffsetMap shifts) {
    /** Where an offset of the edited text is in the real one. */
    int before(int offset) {
      return shifts.backward(offset);
    }
  }

  /**
   * @param found what {@code check} gives for {@code text}
   * @param check gives the findings of a text; nothing if it cannot be checked
   */
  public TrialCheck(
      String text, List<Finding> found, Function<String, Optional<List<Finding>>> check) {
    this.text = text;
    this.found = found;
    this.check = check;
  }

  /** The edits are in order. Null if the edited text cannot be checked. */
  @Nullable Outcome of(List<Edit> edits) {
    return done.computeIfAbsent(
            edits, any -> check.apply(Fixes.apply(text, edits)).map(after -> compare(edits, after)))
        .orElse(null);
  }

  private Outcome compare(List<Edit> edits, List<Finding> after) {
    OffsetMap shifts = new OffsetMap(edits);
    Set<FindingKey> now = new HashSet<>();
    for (Finding finding : after) {
      now.add(FindingKey.of(finding));
    }
    Set<FindingKey> earlier = new HashSet<>();
    List<Finding> cured = new ArrayList<>();
    for (Finding finding : found) {
      FindingKey moved = new FindingKey(finding.code(), shifts.forward(finding.span().start()));
      earlier.add(moved);
      if (!now.contains(moved)) {
        cured.add(finding);
      }
    }
    List<Finding> added = new ArrayList<>(after);
    added.removeIf(finding -> earlier.contains(FindingKey.of(finding)));
    return new Outcome(cured, added, shifts);
  }
}
