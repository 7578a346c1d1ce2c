package dev.flowsight.cli.report;

import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Unchecked;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The last lines of a check: what it found, and what it could not look into. */
public final class Summary {
  private static final int MOST_UNCHECKED = 8;

  private Summary() {}

  public static String of(List<CheckedFile> files) {
    int[] counts = new int[Severity.values().length];
    int checked = 0;
    int fixable = 0;
    for (CheckedFile file : files) {
      checked += file.counts() ? 1 : 0;
      for (Finding finding : file.findings()) {
        counts[finding.severity().ordinal()]++;
        fixable += Fixes.certain(List.of(finding)).isEmpty() ? 0 : 1;
      }
    }
    if (checked == 0) {
      return "no workflows were checked";
    }
    List<String> parts = new ArrayList<>();
    for (Severity severity : Severity.values()) {
      if (counts[severity.ordinal()] > 0) {
        parts.add(count(counts[severity.ordinal()], severity.word()));
      }
    }
    return (parts.isEmpty() ? "no faults" : String.join(", ", parts))
        + " in "
        + count(checked, "file")
        + uncheckedCounts(files)
        + (fixable == 0 ? "" : "; --fix can mend " + fixable);
  }

  /** Each unchecked part once, at the first file that has it, and then the cure for those parts. */
  public static List<String> unchecked(List<CheckedFile> files) {
    List<String> lines = new ArrayList<>();
    int parts = 0;
    for (CheckedFile file : withDistinctParts(files)) {
      Set<String> cures = new LinkedHashSet<>();
      for (Unchecked part : file.unchecked()) {
        if (++parts <= MOST_UNCHECKED) {
          String where = part.name().equals(file.path()) ? "" : " in " + file.path();
          lines.add("not checked: " + part.what() + where + ": " + part.why());
          cures.add(part.cure(file.argument()));
        }
      }
      cures.remove("");
      for (String cure : cures) {
        lines.add("  to check more, run: " + cure);
      }
    }
    if (parts > MOST_UNCHECKED) {
      lines.add("not checked: " + (parts - MOST_UNCHECKED) + " more; --format json lists all");
    }
    return lines;
  }

  private static String uncheckedCounts(List<CheckedFile> files) {
    Map<String, Integer> byNoun = new LinkedHashMap<>();
    for (CheckedFile file : withDistinctParts(files)) {
      for (Unchecked part : file.unchecked()) {
        byNoun.put(part.noun(), byNoun.getOrDefault(part.noun(), 0) + 1);
      }
    }
    List<String> parts = new ArrayList<>();
    for (Map.Entry<String, Integer> noun : byNoun.entrySet()) {
      parts.add(count(noun.getValue(), noun.getKey()));
    }
    return parts.isEmpty() ? "" : ", with " + String.join(" and ", parts) + " unchecked";
  }

  /** The files, each without the unchecked parts that an earlier one has. */
  private static List<CheckedFile> withDistinctParts(List<CheckedFile> files) {
    List<CheckedFile> distinct = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (CheckedFile file : files) {
      List<Unchecked> own = new ArrayList<>();
      for (Unchecked part : file.unchecked()) {
        if (seen.add(part.what() + part.why() + (part.shared() ? "" : file.path()))) {
          own.add(part);
        }
      }
      distinct.add(new CheckedFile(file.path(), file.dialect(), file.text(), file.findings(), own));
    }
    return distinct;
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
