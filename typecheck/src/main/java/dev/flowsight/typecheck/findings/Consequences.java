package dev.flowsight.typecheck.findings;

import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A misspelt key hides its value, so that all that needs the value looks wrong too. The text is
 * checked again with the key mended, and whatever then goes away becomes part of the key's finding.
 */
public final class Consequences {
  /** How many keys are tried one by one, at about the cost of a keystroke each. */
  private static final int MOST_KEYS = 3;

  private static final int MOST_LABELS = 3;

  private final String text;
  private final List<Finding> found;
  private final Function<String, Optional<List<Finding>>> check;

  private record Site(String code, int offset) {
    static Site of(Finding finding) {
      return new Site(finding.code(), finding.span().start());
    }
  }

  /**
   * @param found what {@code check} gives for {@code text}
   * @param check gives the findings of a text; nothing if it cannot be checked
   */
  public Consequences(
      String text, List<Finding> found, Function<String, Optional<List<Finding>>> check) {
    this.text = text;
    this.found = found;
    this.check = check;
  }

  /** {@code shown} is what comments and settings have left, so an ignored key hides nothing. */
  public List<Finding> fold(List<Finding> shown) {
    // Text that an alias repeats is reported once for each use.
    Map<Site, Finding> bySite = new LinkedHashMap<>();
    boolean others = false;
    for (Finding finding : shown) {
      if (isMisspeltKey(finding)) {
        bySite.putIfAbsent(Site.of(finding), finding);
      } else {
        others |= finding.severity() != Severity.HINT;
      }
    }
    List<Finding> keys = new ArrayList<>(bySite.values());
    Set<Site> cured = keys.isEmpty() || !others ? Set.of() : curedBy(keys);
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
  private static List<Finding> withOneOf(List<Finding> shown, Set<Site> cured) {
    List<Finding> kept = new ArrayList<>();
    Finding worst = null;
    for (Finding finding : shown) {
      if (!cured.contains(Site.of(finding))) {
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

  private static List<Finding> fold(List<Finding> shown, Finding key, Set<Site> cured) {
    List<Finding> kept = new ArrayList<>();
    Finding cause = key;
    for (Finding finding : shown) {
      if (cured.contains(Site.of(finding)) && !isMisspeltKey(finding)) {
        cause = withConsequence(cause, finding);
      } else if (!finding.equals(key)) {
        kept.add(finding);
      }
    }
    kept.add(cause);
    return kept;
  }

  private static Finding withConsequence(Finding cause, Finding effect) {
    // An engine may ignore the key and still refuse the file for what follows from that.
    Finding both = effect.severity() == Severity.ERROR ? cause.withSeverity(Severity.ERROR) : cause;
    return effect.severity() == Severity.HINT
            || effect.code().equals("missing-key")
            || effect.span().contains(cause.span())
            || cause.labels().size() >= MOST_LABELS
        ? both
        : both.withLabel(effect.span(), "because of this key: " + effect.message());
  }

  private static boolean isMisspeltKey(Finding finding) {
    if (finding.severity() == Severity.HINT
        || finding.fixes().isEmpty()
        || !(finding.code().equals("unknown-key") || finding.code().equals("docs-spelling"))) {
      return false;
    }
    Fix fix = finding.fixes().get(0);
    return fix.certain()
        && fix.edits().size() == 1
        && finding.span().contains(fix.edits().get(0).span());
  }

  private Set<Site> curedBy(List<Finding> keys) {
    List<Edit> edits = Fixes.certain(keys);
    List<Finding> after = check.apply(Fixes.apply(text, edits)).orElse(null);
    if (after == null) {
      return Set.of();
    }
    Set<Site> left = new HashSet<>();
    for (Finding finding : after) {
      left.add(Site.of(finding));
    }
    TreeMap<Integer, Integer> shifts = new TreeMap<>(Map.of(-1, 0));
    int shift = 0;
    for (Edit edit : edits) {
      shift += edit.text().length() - edit.span().length();
      shifts.put(edit.span().end(), shift);
    }
    Set<Site> cured = new HashSet<>();
    for (Finding finding : found) {
      int start = finding.span().start();
      Site moved = new Site(finding.code(), start + shifts.floorEntry(start).getValue());
      if (!left.contains(moved) && !isMisspeltKey(finding)) {
        cured.add(Site.of(finding));
      }
    }
    return cured;
  }
}
