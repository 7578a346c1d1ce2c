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
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** Applies fixes to a text. */
public final class Fixes {
  private Fixes() {}

  /** The certain fix of each finding, as edits in order. A fix that meets an earlier one waits. */
  public static List<Edit> certain(List<Finding> findings) {
    TreeMap<Integer, Edit> taken = new TreeMap<>();
    for (Finding finding : findings) {
      for (Fix fix : finding.fixes()) {
        if (fix.certain()) {
          take(fix, taken);
          break;
        }
      }
    }
    return List.copyOf(taken.values());
  }

  private static void take(Fix fix, TreeMap<Integer, Edit> taken) {
    for (Edit edit : fix.edits()) {
      Map.Entry<Integer, Edit> before = taken.floorEntry(edit.span().end());
      if (before != null && before.getValue().span().end() >= edit.span().start()) {
        return;
      }
    }
    for (Edit edit : fix.edits()) {
      taken.merge(
          edit.span().start(),
          edit,
          (a, b) -> new Edit(a.span().to(b.span()), a.text() + b.text()));
    }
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
  public static String applyAll(String text, Function<String, List<Finding>> check) {
    Set<String> seen = new HashSet<>();
    String current = text;
    while (seen.add(current) && seen.size() <= 50) {
      current = apply(current, certain(check.apply(current)));
    }
    return current;
  }
}
