package dev.flowsight.typecheck.findings;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** Applies fixes to a text. */
public final class Fixes {
  private Fixes() {}

  /**
   * A fix that was made.
   *
   * @param offset where its first edit begins in the final text
   * @param replaced the text that each of its edits wrote over
   */
  public record Applied(String code, Fix fix, int offset, List<String> replaced) {}

  /** A text after its fixes, which are in the order of their places. */
  public record Fixed(String text, List<Applied> applied) {}

  /** The certain fix of each finding, as edits in order. A fix that meets an earlier one waits. */
  public static List<Edit> certain(List<Finding> findings) {
    List<Fix> fixes = new ArrayList<>();
    for (Finding finding : findings) {
      certainFix(finding).ifPresent(fixes::add);
    }
    return edits(fixes);
  }

  static List<Edit> edits(List<Fix> fixes) {
    TreeMap<Integer, Edit> taken = new TreeMap<>();
    for (Fix fix : fixes) {
      take(fix, taken);
    }
    return List.copyOf(taken.values());
  }

  private static Optional<Fix> certainFix(Finding finding) {
    for (Fix fix : finding.fixes()) {
      if (fix.certain()) {
        return Optional.of(fix);
      }
    }
    return Optional.empty();
  }

  private static boolean take(Fix fix, TreeMap<Integer, Edit> taken) {
    for (Edit edit : fix.edits()) {
      Map.Entry<Integer, Edit> before = taken.floorEntry(edit.span().end());
      if (before != null && before.getValue().span().end() >= edit.span().start()) {
        return false;
      }
    }
    for (Edit edit : fix.edits()) {
      taken.merge(
          edit.span().start(),
          edit,
          (a, b) -> new Edit(a.span().to(b.span()), a.text() + b.text()));
    }
    return !fix.edits().isEmpty();
  }

  /** The edits must not overlap. New lines get the text's own line end. */
  public static String apply(String text, List<Edit> edits) {
    List<Edit> ordered = new ArrayList<>(edits);
    ordered.sort(
        Comparator.comparingInt((Edit edit) -> edit.span().start())
            .thenComparingInt(edit -> edit.span().end()));
    String lineEnd = new Lines(text).lineEnd();
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Edit edit : ordered) {
      result.append(text, copied, edit.span().start()).append(withLineEnd(edit.text(), lineEnd));
      copied = edit.span().end();
    }
    return result.append(text, copied, text.length()).toString();
  }

  /** An edit's text as it goes into a file with this line end. */
  public static String withLineEnd(String text, String lineEnd) {
    return lineEnd.equals("\n") ? text : text.replace("\r\n", "\n").replace("\n", lineEnd);
  }

  /**
   * Applies certain fixes until none is left, since one fix can uncover the next.
   *
   * @param check gives the findings of a text
   */
  public static Fixed applyAll(String text, Function<String, List<Finding>> check) {
    Set<String> seen = new HashSet<>();
    String current = text;
    List<Applied> applied = new ArrayList<>();
    while (seen.add(current) && seen.size() <= 50) {
      TreeMap<Integer, Edit> taken = new TreeMap<>();
      List<Applied> round = new ArrayList<>();
      for (Finding finding : check.apply(current)) {
        Fix fix = certainFix(finding).orElse(null);
        if (fix != null && take(fix, taken)) {
          List<String> replaced = new ArrayList<>();
          for (Edit edit : fix.edits()) {
            replaced.add(edit.span().of(current));
          }
          round.add(new Applied(finding.code(), fix, fix.edits().get(0).span().start(), replaced));
        }
      }
      String lineEnd = new Lines(current).lineEnd();
      List<Edit> edits = new ArrayList<>(taken.values());
      edits.replaceAll(edit -> new Edit(edit.span(), withLineEnd(edit.text(), lineEnd)));
      OffsetMap shifts = new OffsetMap(edits);
      applied.addAll(round);
      applied.replaceAll(
          // From just before it, so that an insertion does not move its own place.
          one ->
              new Applied(
                  one.code(), one.fix(), shifts.forward(one.offset() - 1) + 1, one.replaced()));
      current = apply(current, edits);
    }
    applied.sort(Comparator.comparingInt(Applied::offset));
    return new Fixed(current, applied);
  }
}
