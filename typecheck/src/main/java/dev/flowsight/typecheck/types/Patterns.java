package dev.flowsight.typecheck.types;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.ArrayDeque;
import java.util.Deque;

/** Compiles a user's RE2 pattern within Go's limits, which re2j itself does not keep. */
public final class Patterns {
  private static final int MOST_COPIES = 1000;
  private static final int DEEPEST = 1000;
  private static final int LARGEST = 2_000_000;

  private Patterns() {}

  /** Throws {@link PatternSyntaxException} also for counts that multiply to over 1,000. */
  public static Pattern compile(String regex) {
    Deque<Integer> outer = new ArrayDeque<>();
    int most = 1;
    int last = 1;
    for (int i = 0; i < regex.length(); i++) {
      char c = regex.charAt(i);
      int close = c == '{' ? regex.indexOf('}', i) : -1;
      if (c == '(') {
        outer.push(most);
        most = 1;
      } else if (c == ')' && !outer.isEmpty()) {
        last = most;
        most = Math.max(most, outer.pop());
      } else if (close > i && close - i < 12) {
        last *= count(regex.substring(i + 1, close));
        most = Math.max(most, last);
        i = close;
      } else if (c != '?') {
        last = 1;
        i = endOfAtom(regex, i);
      }
      if (most > MOST_COPIES) {
        throw new PatternSyntaxException("invalid repeat count", regex.substring(0, i + 1));
      }
      if (outer.size() > DEEPEST || (long) most * regex.length() > LARGEST) {
        throw new PatternSyntaxException("expression too large", "");
      }
    }
    return Pattern.compile(regex);
  }

  /** The larger number of {@code 3}, {@code 2,5} or {@code 2,}; 1 for anything else. */
  private static int count(String inBraces) {
    int largest = 1;
    for (String number : inBraces.split(",", -1)) {
      if (number.matches("[0-9]{1,5}")) {
        largest = Math.max(largest, Integer.parseInt(number));
      }
    }
    return largest;
  }

  /** The last index of the escape, class or single character at {@code start}. */
  private static int endOfAtom(String regex, int start) {
    if (regex.startsWith("\\x{", start)) {
      return Math.max(start + 1, regex.indexOf('}', start));
    } else if (regex.startsWith("\\Q", start)) {
      int end = regex.indexOf("\\E", start);
      return end < 0 ? regex.length() : end + 1;
    } else if (regex.charAt(start) != '[') {
      return regex.charAt(start) == '\\' ? start + 1 : start;
    }
    int at = start + (regex.startsWith("^", start + 1) ? 2 : 1);
    for (boolean first = true;
        at < regex.length() && (first || regex.charAt(at) != ']');
        first = false) {
      int named = regex.startsWith("[:", at) ? regex.indexOf(":]", at) : -1;
      at = named > at ? named + 2 : at + (regex.charAt(at) == '\\' ? 2 : 1);
    }
    return at;
  }
}
