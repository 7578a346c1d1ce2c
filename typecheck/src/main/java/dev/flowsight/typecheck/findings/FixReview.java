package dev.flowsight.typecheck.findings;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.model.Severity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Decides, with the whole file in view, which fixes may be applied unasked. A check knows only that
 * the text cannot work and that one name is near. The other fixes stay on offer in editors.
 */
public final class FixReview {
  private static final Set<Code> HIDE_EDGES =
      Set.of(Code.UNKNOWN_STEP, Code.UNKNOWN_AGENT, Code.UNKNOWN_KEY, Code.MISSING_KEY);
  private static final Set<Code> MISPLACED = Set.of(Code.UNKNOWN_KEY, Code.TYPE_MISMATCH);

  private final Document document;
  private final Model model;
  private final TrialCheck trials;

  public FixReview(Document document, Model model, TrialCheck trials) {
    this.document = document;
    this.model = model;
    this.trials = trials;
  }

  public List<Finding> apply(List<Finding> findings) {
    TreeMap<Integer, Edit> guesses = new TreeMap<>();
    boolean anyCertain = false;
    for (Finding finding : findings) {
      for (Fix fix : finding.fixes()) {
        anyCertain |= fix.certain();
        if (fix.certain() && fix.guess() != null) {
          guesses.put(fix.edits().get(0).span().start(), fix.edits().get(0));
        }
      }
    }
    if (!anyCertain) {
      return findings;
    }
    boolean whole = isWhole(findings);
    Set<Edit> sound = whole && !guesses.isEmpty() ? sound(guesses) : Set.of();
    Predicate<Finding> followsFromSlip =
        whole ? followsFromSlip(findings) : finding -> !finding.is(Code.YAML_SYNTAX);
    List<Finding> reviewed = new ArrayList<>();
    for (Finding finding : findings) {
      List<Fix> fixes = new ArrayList<>();
      for (Fix fix : finding.fixes()) {
        boolean holds =
            fix.guess() != null
                ? sound.contains(fix.edits().get(0))
                : !followsFromSlip.test(finding);
        fixes.add(fix.withCertain(fix.certain() && holds));
      }
      reviewed.add(finding.withFixes(fixes));
    }
    return reviewed;
  }

  /**
   * Tells the findings that may only be what another slip leads to, and need no fix of their own.
   */
  private Predicate<Finding> followsFromSlip(List<Finding> findings) {
    Lines lines = new Lines(document.text());
    Set<Integer> misplaced = new HashSet<>();
    for (Finding finding : findings) {
      if (finding.severity() == Severity.ERROR
          && finding.fixes().isEmpty()
          && finding.isAny(MISPLACED)) {
        misplaced.add(lines.lineOf(finding.span().start()));
      }
    }
    // The dependency may be there under a misspelling, or close a cycle through a nameless step.
    boolean edgesHidden =
        findings.stream()
            .anyMatch(finding -> finding.severity() != Severity.HINT && finding.isAny(HIDE_EDGES));
    return finding ->
        (edgesHidden && finding.is(Code.MISSING_DEPENDENCY))
            // The next line may be this key's value, and only lack its indentation.
            || (finding.is(Code.TYPE_MISMATCH)
                && misplaced.contains(lines.lineOf(finding.span().end()) + 1));
  }

  /**
   * Whether the tree is the one that its author meant. A lost dash or line often leaves valid YAML,
   * in which a key is repeated or the top lacks one, and cures for that tree would be wrong.
   */
  private boolean isWhole(List<Finding> findings) {
    List<Entry> top = document.root().entries();
    for (Finding finding : findings) {
      if (finding.is(Code.DUPLICATE_KEY)
          || (finding.is(Code.MISSING_KEY)
              && !top.isEmpty()
              && finding.span().equals(top.get(0).key().span()))) {
        return false;
      }
    }
    return document.errors().isEmpty()
        && document.later().stream()
            .allMatch(later -> later.entries().isEmpty() && later.items().isEmpty());
  }

  private Set<Edit> sound(TreeMap<Integer, Edit> guesses) {
    GuessSites sites = new GuessSites(document, model, guesses);
    Set<Edit> sound = new HashSet<>();
    TreeMap<Integer, Edit> tried = new TreeMap<>();
    for (GuessSites.Site site : sites.all()) {
      if (!site.concernsTools() && !sites.hasRival(site)) {
        sound.add(site.edit());
        tried.put(site.edit().span().start(), site.edit());
      }
    }
    TrialCheck.Outcome outcome = tried.isEmpty() ? null : trials.of(List.copyOf(tried.values()));
    if (outcome == null) {
      return Set.of();
    }
    TreeSet<Integer> misfits = new TreeSet<>();
    for (Finding finding : outcome.added()) {
      // A further misspelling inside the value does not speak against this guess.
      if (finding.severity() != Severity.HINT && !finding.hasNearGuess()) {
        misfits.add(outcome.before(finding.span().start()));
        for (Finding.Label label : finding.labels()) {
          misfits.add(outcome.before(label.span().start()));
        }
      }
    }
    for (GuessSites.Site site : sites.all()) {
      for (Span place : site.mustFit()) {
        if (!misfits.subSet(place.start(), place.end() + 1).isEmpty()) {
          sound.remove(site.edit());
        }
      }
    }
    return sound;
  }
}
