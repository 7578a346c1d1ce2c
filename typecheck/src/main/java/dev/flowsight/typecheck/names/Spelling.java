package dev.flowsight.typecheck.names;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that the author probably meant. */
public final class Spelling {
  private static final int LONGEST = 200;

  private Spelling() {}

  /**
   * A near miss.
   *
   * @param near whether it is very close, and closer than any other
   * @param alone whether it is near, and no other candidate is close at all
   */
  public record Guess(String name, boolean near, boolean alone) {
    /** A name that is known to be the one meant, from a list of common mistakes. */
    public static Guess meant(String name) {
      return new Guess(name, true, true);
    }

    /** A name to show the author, which no tool is to write by itself. */
    public static Guess offered(String name) {
      return new Guess(name, false, false);
    }
  }

  /** The nearest candidate. Case, hyphens and underscores count for nothing. */
  public static Optional<Guess> closest(String written, Collection<String> candidates) {
    if (written.isEmpty() || written.length() > LONGEST) {
      return Optional.empty();
    }
    String word = fold(written);
    int limit = word.length() <= 2 ? 0 : word.length() <= 5 ? 1 : word.length() <= 11 ? 2 : 3;
    String best = null;
    int bestDistance = limit + 1;
    boolean tied = false;
    boolean several = false;
    for (String candidate : candidates) {
      String other = fold(candidate);
      if (candidate.equals(written) || Math.abs(other.length() - word.length()) > limit) {
        continue;
      }
      int distance = distance(word, other);
      several |= distance <= limit && best != null && !candidate.equals(best);
      if (distance < bestDistance) {
        best = candidate;
        bestDistance = distance;
        tied = false;
      } else if (distance == bestDistance && !candidate.equals(best)) {
        tied = true;
      }
    }
    if (best == null) {
      return Optional.empty();
    }
    // "step3" beside "step2" is more often a step that is missing than a slip of the finger.
    boolean sameDigits = digits(word).equals(digits(best));
    boolean near = !tied && sameDigits && bestDistance <= slipsIn(word);
    return Optional.of(new Guess(best, near, near && (!several || bestDistance == 0)));
  }

  /**
   * Whether {@code written} is one slip of the finger away from {@code word}, or two from a long
   * one.
   */
  public static boolean isSlipOf(String written, String word) {
    if (written.length() > word.length()
        && written.startsWith(word)
        && ": ".indexOf(written.charAt(word.length())) >= 0) {
      // Without its colon, or the space after that, a key runs on into its value.
      return true;
    } else if (Math.abs(written.length() - word.length()) > 2 || written.equals(word)) {
      return false;
    }
    String folded = fold(written);
    return distance(folded, fold(word)) <= slipsIn(folded);
  }

  /** Whether two names differ only in case, hyphens and underscores. */
  public static boolean isSameWord(String one, String other) {
    return fold(one).equals(fold(other));
  }

  private static int slipsIn(String word) {
    return word.length() >= 8 ? 2 : 1;
  }

  /** Quotes up to eight names for a message: {@code "a", "b" or "c"}. */
  public static String list(Collection<String> names, String conjunction) {
    List<String> shown = new ArrayList<>();
    for (String name : names) {
      if (shown.size() == 8) {
        shown.add(names.size() - 8 + " more");
        break;
      }
      shown.add(quote(name));
    }
    int last = shown.size() - 1;
    return last < 1
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, last)) + " " + conjunction + " " + shown.get(last);
  }

  /** Quotes a user's text for a one-line message, shortened if it is long. */
  public static String quote(String text) {
    String shown =
        text.length() > 80 && text.codePointCount(0, text.length()) > 80
            ? text.substring(0, text.offsetByCodePoints(0, 77)) + "..."
            : text;
    return '"' + shown.replace("\n", "\\n").replace("\r", "\\r") + '"';
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
  }

  private static String digits(String name) {
    StringBuilder digits = new StringBuilder();
    for (char c : name.toCharArray()) {
      if (Character.isDigit(c)) {
        digits.append(c);
      }
    }
    return digits.toString();
  }

  /** Edit distance in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
