package dev.flowsight.runner;

import dev.flowsight.parser.text.Span;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.files.Content;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A file of variables for a run, in the form that zenflow reads: {@code NAME=VALUE} on each line.
 *
 * @param path absolute
 * @param doubts a located warning for each line that may not mean what its author thinks
 */
public record EnvFile(Path path, Map<String, String> variables, List<String> doubts) {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");
  private static final String HIDDEN = "***";

  /** Refuses a file that cannot be read, and its first bad line. */
  public static EnvFile read(RunOptions options, Path file) {
    Path path = options.resolve(file);
    Path shown = options.shown(path);
    Content.Text content = Refusal.unlessReadable(shown.toString(), options.read(path));
    if (content.fault() != null) {
      throw new Refusal("cannot read " + shown + ": " + content.fault().message());
    }
    Map<String, String> variables = new LinkedHashMap<>();
    List<String> doubts = new ArrayList<>();
    List<String> lines = content.text().lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String[] pair = line.replaceFirst("^export ", "").split("=", 2);
      String name = pair[0].strip();
      if (pair.length < 2) {
        throw badLine(shown, i, "this line has no \"=\"; write NAME=VALUE, all on one line");
      } else if (!NAME.matcher(name).matches()) {
        throw badLine(
            shown, i, "a variable's name has only letters, digits and _, and no digit first");
      } else if (line.indexOf('\0') >= 0) {
        throw badLine(shown, i, "a variable cannot hold a NUL character");
      }
      String written = pair[1].strip();
      String value = unquoted(written);
      String earlier = variables.putIfAbsent(name, value);
      String where = shown + ":" + (i + 1) + ":1: " + name;
      if (earlier != null && !earlier.equals(value)) {
        doubts.add(where + " is set a second time; its first value counts");
      } else if (isQuoted(value) && !isQuoted(written)) {
        doubts.add(where + " keeps its quotes, because a comment follows them");
      }
    }
    return new EnvFile(path, Map.copyOf(variables), List.copyOf(doubts));
  }

  /** There are no escapes, and {@code $} is plain text. */
  private static String unquoted(String written) {
    if (isQuoted(written)) {
      return written.substring(1, written.length() - 1);
    }
    int comment = written.indexOf(" #");
    return comment < 0 ? written : written.substring(0, comment).strip();
  }

  private static boolean isQuoted(String text) {
    return text.length() > 1
        && (text.startsWith("\"") || text.startsWith("'"))
        && text.endsWith(text.substring(0, 1));
  }

  /** A report quotes the line of a failure, and this one may be a key or a part of one. */
  private static RunFailure badLine(Path shown, int index, String problem) {
    var span = new Span(index, index + HIDDEN.length());
    return new Refusal(problem).at(new Location(shown, "\n".repeat(index) + HIDDEN, span));
  }

  /** The environment with those variables of this file that it lacks. */
  Map<String, String> under(Map<String, String> environment) {
    Map<String, String> all = new HashMap<>(variables);
    all.putAll(environment);
    return Map.copyOf(all);
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
