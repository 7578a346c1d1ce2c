package dev.flowsight.typecheck.findings;

import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A misspelt key hides its value, so that all that needs the value looks wrong too. The text is
 * checked again with the key mended, and whatever then goes away becomes part of the key's finding.
 */
public final class Consequences {
  /** How many keys are tried one by one, at about the cost of a keystroke each. */
  private static final int MOST_KEYS = 3;

  private static final int MOST_LABELS = 3;

  private final TrialCheck trials;

  public Consequences(TrialCheck trials) {
    this.trials = trials;
  }

  /** {@code shown} is what comments and settings have left, so an ignored key hides nothing. */
  public List<Finding> fold(List<Finding> shown) {
    // Text that an alias repeats is reported once for each use.
    Map<FindingKey, Finding> byKey = new LinkedHashMap<>();
    boolean others = false;
    for (Finding finding : shown) {
      if (isMisspeltKey(finding)) {
        byKey.putIfAbsent(FindingKey.of(finding), finding);
      } else {
        others |= finding.severity() != Severity.HINT;
      }
    }
    List<Finding> keys = new ArrayList<>(byKey.values());
    Set<FindingKey> cured = keys.isEmpty() || !others ? Set.of() : curedBy(keys);
    if (cured.isEmpty()) {
      return shown;
    }
    List<Finding> kept = shown;
    for (Finding key : keys.size() <= MOST_KEYS ? keys : List.<Finding>of()) {
      kept = fold(kept, key, keys.size() == 1 ? cured : curedBy(List.of(key)));
    }
    return withOneOf(kept, cured);
  }

  /** Of what follows from several keys together, the worst stays, so that the verdict holds. */
  private static List<Finding> withOneOf(List<Finding> shown, Set<FindingKey> cured) {
    List<Finding> kept = new ArrayList<>();
    Finding worst = null;
    for (Finding finding : shown) {
      if (!cured.contains(FindingKey.of(finding))) {
        kept.add(finding);
      } else if (worst == null || finding.severity().compareTo(worst.severity()) < 0) {
        worst = finding;
      }
    }
    if (worst != null) {
      kept.add(worst);
    }
    return kept;
  }

  private static List<Finding> fold(List<Finding> shown, Finding key, Set<FindingKey> cured) {
    List<Finding> kept = new ArrayList<>();
    Finding cause = key;
    for (Finding finding : shown) {
      if (cured.contains(FindingKey.of(finding))
          && !isMisspeltKey(finding)
          && !standsApart(finding, key)) {
        cause = withConsequence(cause, finding);
      } else if (!finding.equals(key)) {
        kept.add(finding);
      }
    }
    kept.add(cause);
    return kept;
  }

  /** An engine that ignores the key does run the file, so a defect that it then meets is news. */
  private static boolean standsApart(Finding effect, Finding key) {
    return effect.is(Code.ENGINE_DEFECT)
        && effect.severity() == Severity.WARNING
        && key.severity() == Severity.WARNING;
  }

  private static Finding withConsequence(Finding cause, Finding effect) {
    // An engine may ignore the key and still refuse the file for what follows from that.
    Finding both =
        effect.severity() == Severity.ERROR
            ? cause.withSeverity(Severity.ERROR).cannotWork()
            : cause;
    return effect.severity() == Severity.HINT
            || effect.is(Code.MISSING_KEY)
            || effect.span().contains(cause.span())
            || cause.labels().size() >= MOST_LABELS
        ? both
        : both.withLabel(effect.span(), "because of this key: " + effect.message());
  }

  private static boolean isMisspeltKey(Finding finding) {
    if (finding.severity() == Severity.HINT
        || finding.fixes().isEmpty()
        || !(finding.is(Code.UNKNOWN_KEY) || finding.is(Code.DOCS_SPELLING))) {
      return false;
    }
    Fix fix = finding.fixes().get(0);
    return (fix.certain() || finding.hasNearGuess())
        && fix.edits().size() == 1
        && finding.span().contains(fix.edits().get(0).span());
  }

  private Set<FindingKey> curedBy(List<Finding> keys) {
    TrialCheck.Outcome outcome =
        trials.of(Fixes.edits(keys.stream().map(key -> key.fixes().get(0)).toList()));
    Set<FindingKey> cured = new HashSet<>();
    for (Finding finding : outcome == null ? List.<Finding>of() : outcome.cured()) {
      if (!isMisspeltKey(finding)) {
        cured.add(FindingKey.of(finding));
      }
    }
    return cured;
  }
}
