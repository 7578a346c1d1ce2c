package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What shows that a {@code $word} in a prompt belongs to another language, and not to the
 * environment.
 */
final class NonVariableSigns {
  /** Words of JSON Schema, PHP, MongoDB, PowerShell and web frameworks. */
  private static final Set<String> KEYWORDS =
      Set.of(
          ("ref schema defs anchor dynamicRef dynamicAnchor this self argv argc _ _GET _POST _SERVER _SESSION"
                  + " _REQUEST _COOKIE _FILES _ENV lookup unwind elemMatch addToSet eq ne gt gte lt lte in nin and or"
                  + " true false null PSScriptRoot rootScope emit refs props")
              .split(" "));

  /** A member, a namespace, an index, a call or an increment follows the word. */
  private static final Pattern OPERAND =
      Pattern.compile("(->|::)[A-Za-z_]|\\[[\\w'\"$]*]|\\(\\)|\\+\\+");

  /** The rest of a short formula between two dollar signs. */
  private static final Pattern FORMULA =
      Pattern.compile("([ ^_(=+-][^$\\n]{0,40}[^$\\s])?\\$(?![\\w{($])");

  /** A script in the prompt gives a name its value: two ways of the shell, and three of PHP. */
  private static final Pattern ASSIGNMENT =
      Pattern.compile(
          "(?m)\\bfor (\\w+) in [^\\n]{0,200}[;\\n]\\s*do\\b"
              + "|(?:^|[;`])\\h*+(?:local )?(\\w++)=(?!\\$\\{?\\2\\b)\\S"
              + "|\\$(\\w+) = [^\\n]{0,200};|\\bas \\$(\\w+)\\)|\\bfunction \\w*\\(\\$(\\w+)");

  private final String text;
  private final Set<String> assigned;

  NonVariableSigns(String text) {
    this.text = text;
    this.assigned = assignedIn(text);
  }

  /** Whether this use of the name is surely no environment variable. */
  boolean isForeign(PromptText.Variable variable) {
    String name = variable.name();
    int start = variable.span().start();
    int end = variable.span().end();
    if (KEYWORDS.contains(name) || (name.equals("env") && text.startsWith(":", end))) {
      return true;
    }
    boolean symbol = name.length() == 1 || name.matches("[A-Za-z]_\\w");
    if (symbol && startsWith(end, FORMULA)) {
      return true;
    }
    boolean capitals = name.equals(name.toUpperCase(Locale.ROOT));
    return !capitals && (startsWith(end, OPERAND) || isKey(start, end) || assigned.contains(name));
  }

  private boolean startsWith(int at, Pattern pattern) {
    return pattern.matcher(text).region(at, text.length()).lookingAt();
  }

  /** The key of an object, as in {@code "$id":} or <code>{$match:</code>. */
  private boolean isKey(int start, int end) {
    return (text.startsWith("\"", start - 1) && text.startsWith("\":", end))
        || ((text.startsWith("{", start - 1) || text.startsWith("{ ", start - 2))
            && text.startsWith(":", end));
  }

  private static Set<String> assignedIn(String text) {
    Set<String> names = new HashSet<>();
    for (Matcher found = ASSIGNMENT.matcher(text); found.find(); ) {
      for (int group = 1; group <= found.groupCount(); group++) {
        if (found.group(group) != null) {
          names.add(found.group(group));
        }
      }
    }
    return names;
  }
}
