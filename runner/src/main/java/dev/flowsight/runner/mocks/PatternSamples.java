package dev.flowsight.runner.mocks;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.flowsight.typecheck.types.Patterns;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Makes a text that an RE2 pattern matches, by following one branch of each choice. */
final class PatternSamples {
  private static final String PREFERRED = "a1Ax0-_./:@ ";
  private static final int LONGEST = 1 << 16;
  private static final int BRANCHES_TRIED = 8;

  private final String pattern;
  private final int branch;

  /** How many members of each class of characters to pass over. */
  private final int variant;

  private int at;

  /** How many more characters the open-ended repeats should add. */
  private int spare;

  private PatternSamples(String pattern, int branch, int variant, int spare) {
    this.pattern = pattern;
    this.branch = branch;
    this.variant = variant;
    this.spare = spare;
  }

  /** The plain text if it matches, or if nothing better is found. */
  static String matching(String pattern, String plain, int minLength, int maxLength, int variant) {
    try {
      Pattern compiled = Patterns.compile(pattern);
      if (compiled.matcher(plain).find()) {
        return plain;
      }
      for (int branch = variant; branch < variant + BRANCHES_TRIED; branch++) {
        String least = new PatternSamples(pattern, branch, variant, 0).choice();
        int lack = Math.max(0, minLength - least.length());
        String longer = new PatternSamples(pattern, branch, variant, lack).choice();
        for (String made : List.of(longer, least + "x".repeat(lack), "x".repeat(lack) + least)) {
          if (made.length() >= minLength
              && made.length() <= maxLength
              && compiled.matcher(made).find()) {
            return made;
          }
        }
      }
      return plain;
    } catch (PatternSyntaxException | IndexOutOfBoundsException | NumberFormatException e) {
      return plain;
    }
  }

  /** A pattern that RE2 cannot read rules out nothing. */
  static boolean matches(String pattern, String text) {
    try {
      return Patterns.compile(pattern).matcher(text).find();
    } catch (PatternSyntaxException e) {
      return true;
    }
  }

  private String choice() {
    int before = spare;
    List<String> texts = new ArrayList<>();
    List<Integer> left = new ArrayList<>();
    do {
      spare = before;
      texts.add(sequence());
      left.add(spare);
    } while (take('|'));
    spare = left.get(branch % texts.size());
    return texts.get(branch % texts.size());
  }

  private String sequence() {
    var text = new StringBuilder();
    while (at < pattern.length() && "|)".indexOf(pattern.charAt(at)) < 0) {
      String atom = atom();
      for (int i = repeats(atom.length()); i > 0 && text.length() < LONGEST; i--) {
        text.append(atom);
      }
    }
    return text.toString();
  }

  private int repeats(int length) {
    int min = 1;
    int max = Integer.MAX_VALUE;
    if (take('*')) {
      min = 0;
    } else if (take('?')) {
      min = 0;
      max = 1;
    } else if (pattern.substring(at).matches("(?s)\\{\\d+(,\\d*)?}.*")) {
      String[] bounds = upTo(at + 1, '}').split(",", -1);
      min = Integer.parseInt(bounds[0]);
      String last = bounds[bounds.length - 1];
      max = last.isEmpty() ? max : Integer.parseInt(last);
    } else if (!take('+')) {
      return 1;
    }
    take('?');
    int more = length == 0 || spare <= 0 ? 0 : Math.min(max - min, (spare + length - 1) / length);
    spare -= more * length;
    return min + more;
  }

  private String atom() {
    int start = at;
    char c = pattern.charAt(at++);
    if (c == '(') {
      if (take('?')) {
        while (":>)".indexOf(pattern.charAt(at)) < 0) {
          at++;
        }
        at += pattern.charAt(at) == ')' ? 0 : 1;
      }
      String inner = choice();
      take(')');
      return inner;
    } else if (c == '[') {
      take('^');
      take(']');
      while (!take(']')) {
        at =
            pattern.startsWith("[:", at)
                ? Math.max(at + 1, pattern.indexOf(":]", at) + 2)
                : at + (pattern.charAt(at) == '\\' ? 2 : 1);
      }
    } else if (c == '\\') {
      char escaped = pattern.charAt(at++);
      if ("pPx".indexOf(escaped) >= 0 && take('{')) {
        upTo(at, '}');
      } else {
        at += escaped == 'x' ? 2 : escaped == 'p' || escaped == 'P' ? 1 : 0;
      }
    } else if ("^$.".indexOf(c) < 0) {
      return String.valueOf(c);
    }
    return member(Pattern.compile(pattern.substring(start, at)));
  }

  /** A character of the class; nothing for an anchor. */
  private String member(Pattern single) {
    Set<String> found = new LinkedHashSet<>();
    for (int i = 0; i < PREFERRED.length() + 0x500 && found.size() <= variant; i++) {
      // The characters from the space on come before the control characters.
      int code = (i - PREFERRED.length() + ' ') % 0x500;
      String c = String.valueOf(i < PREFERRED.length() ? PREFERRED.charAt(i) : (char) code);
      if (single.matches(c)) {
        found.add(c);
      }
    }
    return found.isEmpty() ? "" : List.copyOf(found).get(variant % found.size());
  }

  private String upTo(int from, char end) {
    String text = pattern.substring(from, pattern.indexOf(end, from));
    at = from + text.length() + 1;
    return text;
  }

  private boolean take(char c) {
    boolean there = at < pattern.length() && pattern.charAt(at) == c;
    at += there ? 1 : 0;
    return there;
  }
}
