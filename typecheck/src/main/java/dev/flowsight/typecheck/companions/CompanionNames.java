package dev.flowsight.typecheck.companions;

import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.model.Companion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the name of a file suggests it to be. */
public final class CompanionNames {
  private static final Set<String> INPUT_WORDS = Set.of("input", "inputs");
  private static final Set<String> MOCK_WORDS = Set.of("mock", "mocks");

  private CompanionNames() {}

  /**
   * As {@code input.yaml}, {@code sample-input2.json} and any file in a folder {@code inputs} do.
   */
  public static boolean suggestsInput(Path file) {
    return suggested(file) == Companion.Kind.INPUT;
  }

  static boolean suggestsConfig(Path file) {
    return words(file).contains("config");
  }

  static Companion.@Nullable Kind suggested(Path file) {
    List<String> words = words(file);
    if (!WorkflowSearch.isData(file) || words.contains("schema")) {
      return null;
    }
    Companion.Kind byName = kindOf(words);
    return byName != null ? byName : byFolder(file);
  }

  /**
   * What the folder's name says, as {@code inputs} does. Its workflow then stands beside the
   * folder.
   */
  static Companion.@Nullable Kind byFolder(Path file) {
    Path folder = file.getParent();
    return folder == null ? null : kindOf(words(String.valueOf(folder.getFileName())));
  }

  private static Companion.@Nullable Kind kindOf(List<String> words) {
    return !Collections.disjoint(words, INPUT_WORDS)
        ? Companion.Kind.INPUT
        : !Collections.disjoint(words, MOCK_WORDS) ? Companion.Kind.MOCKS : null;
  }

  /** Whether the name is no more than its kind, as {@code input.yaml} is. */
  static boolean isBare(Path file) {
    return subject(file).isEmpty();
  }

  /**
   * Whether it is named after this workflow, as {@code ship-input.json} is after {@code ship.yaml}.
   */
  static boolean isNamedAfter(Path file, Path workflow) {
    return !isBare(file) && subject(file).equals(words(workflow));
  }

  private static List<String> subject(Path file) {
    List<String> words = words(file);
    words.removeAll(INPUT_WORDS);
    words.removeAll(MOCK_WORDS);
    return words;
  }

  private static List<String> words(Path file) {
    String name = String.valueOf(file.getFileName());
    return words(name.substring(0, Math.max(0, name.lastIndexOf('.'))));
  }

  /** The runs of letters and of digits, in lower case. */
  private static List<String> words(String name) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= name.length(); i++) {
      boolean inWord = i < name.length() && Character.isLetterOrDigit(name.charAt(i));
      if (!inWord || Character.isDigit(name.charAt(i)) != Character.isDigit(name.charAt(start))) {
        if (i > start) {
          words.add(name.substring(start, i).toLowerCase(Locale.ROOT));
        }
        start = inWord ? i : i + 1;
      }
    }
    return words;
  }
}
