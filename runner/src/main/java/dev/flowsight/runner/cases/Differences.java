package dev.flowsight.runner.cases;

import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says where a value differs from an expected one. Key order is ignored; 1 and 1.0 differ. */
public final class Differences {
  private static final int LONGEST = 300;

  private final boolean partial;
  private final List<String> lines = new ArrayList<>();

  private Differences(boolean partial) {
    this.partial = partial;
  }

  /** With {@code partial}, an expected object may leave keys out, at any depth. */
  public static List<String> between(
      @Nullable Object expected, @Nullable Object actual, boolean partial, String path) {
    Differences differences = new Differences(partial);
    differences.compare(expected, actual, path);
    return differences.lines;
  }

  private void compare(@Nullable Object expected, @Nullable Object actual, String path) {
    if (expected instanceof Map<?, ?> wanted && actual instanceof Map<?, ?> found) {
      Map<String, Object> members = Json.members(found);
      Json.members(wanted)
          .forEach(
              (key, value) -> {
                if (members.containsKey(key)) {
                  compare(value, members.remove(key), below(path, key));
                } else {
                  lines.add(
                      below(path, key) + ": expected " + shown(value) + ", but it is missing");
                }
              });
      if (!partial) {
        members.forEach(
            (key, value) -> lines.add(below(path, key) + ": not expected, got " + shown(value)));
      }
    } else if (expected instanceof List<?> wanted
        && actual instanceof List<?> found
        && wanted.size() == found.size()) {
      for (int i = 0; i < wanted.size(); i++) {
        compare(wanted.get(i), found.get(i), path + "[" + i + "]");
      }
    } else if (expected instanceof String wanted
        && actual instanceof String found
        && !wanted.equals(found)
        && Math.max(wanted.length(), found.length()) > LONGEST) {
      int same = Math.max(0, Arrays.mismatch(wanted.toCharArray(), found.toCharArray()) - 20);
      lines.add(
          path
              + ", from character "
              + (same + 1)
              + ": expected "
              + shown(wanted.substring(same))
              + ", got "
              + shown(found.substring(same)));
    } else if (!Json.compact(expected).equals(Json.compact(actual))) {
      String sizes =
          expected instanceof List<?> wanted && actual instanceof List<?> found
              ? " (" + wanted.size() + " items against " + found.size() + ")"
              : "";
      lines.add(path + ": expected " + shown(expected) + ", got " + shown(actual) + sizes);
    }
  }

  private static String below(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  private static String shown(@Nullable Object value) {
    String text = Json.compact(value);
    return text.length() <= LONGEST ? text : text.substring(0, LONGEST) + "...";
  }
}
