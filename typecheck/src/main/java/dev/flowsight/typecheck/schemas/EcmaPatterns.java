package dev.flowsight.typecheck.schemas;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.flowsight.typecheck.types.Patterns;
import java.util.Optional;

/** JSON Schema's patterns are JavaScript's. They run on RE2, where no pattern can take for ever. */
final class EcmaPatterns {
  /** JavaScript's {@code \s}; RE2's is only ASCII. */
  private static final String SPACES = "\\t-\\r\\p{Z}\\x{FEFF}";

  private EcmaPatterns() {}

  /** Empty if RE2 cannot say the same, as with a look-around or a back-reference. */
  static Optional<Pattern> toRe2(String regex) {
    StringBuilder re2 = new StringBuilder();
    boolean inClass = false;
    boolean negated = false;
    int at = 0;
    while (at < regex.length()) {
      int end = Math.min(regex.length(), at + (regex.charAt(at) == '\\' ? 2 : 1));
      String atom = regex.substring(at, end);
      if (atom.equals("[") && !inClass) {
        inClass = true;
        negated = regex.startsWith("^", end);
        // JavaScript's [] and [^] are whole classes; RE2 would read on.
        if (regex.startsWith("]", negated ? end + 1 : end)) {
          return Optional.empty();
        }
      } else if (atom.equals("]")) {
        inClass = false;
      } else if (atom.equals("\\s")) {
        atom = inClass ? SPACES : "[" + SPACES + "]";
      } else if (atom.equals("\\S") && !inClass) {
        atom = "[^" + SPACES + "]";
      } else if (atom.equals("\\S") && negated) {
        return Optional.empty();
      } else if (atom.equals("\\u") && isCodePoint(regex, end)) {
        atom = "\\x{" + regex.substring(end, end + 4) + "}";
        end += 4;
      }
      re2.append(atom);
      at = end;
    }
    try {
      return Optional.of(Patterns.compile(re2.toString()));
    } catch (PatternSyntaxException e) {
      return Optional.empty();
    }
  }

  /** Four hexadecimal digits that are not half of a surrogate pair. */
  private static boolean isCodePoint(String regex, int start) {
    return start + 4 <= regex.length()
        && regex.substring(start, start + 4).matches("(?i)(?!d[89a-f])[0-9a-f]{4}");
  }
}
