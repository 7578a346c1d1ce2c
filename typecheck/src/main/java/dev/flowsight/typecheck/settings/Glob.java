package dev.flowsight.typecheck.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A pattern as in {@code .gitignore}, matched in time proportional to pattern times path. */
public record Glob(List<String> parts, boolean negated, boolean foldersOnly) {

  public static Glob of(String written) {
    boolean negated = written.startsWith("!");
    String pattern = negated ? written.substring(1) : written;
    boolean foldersOnly = pattern.endsWith("/");
    pattern = foldersOnly ? pattern.substring(0, pattern.length() - 1) : pattern;
    List<String> parts = new ArrayList<>();
    if (pattern.indexOf('/') < 0) {
      parts.add("**");
    }
    for (String part : pattern.split("/", -1)) {
      if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    if (pattern.endsWith("/**")) {
      parts.add("*");
    }
    return new Glob(parts, negated, foldersOnly);
  }

  /** Whether it matches this very path, which is relative to the folder of the pattern's file. */
  public boolean matches(Path relative, boolean isFolder) {
    if (foldersOnly && !isFolder) {
      return false;
    }
    int names = relative.getNameCount();
    boolean[] reached = new boolean[names + 1];
    reached[0] = true;
    for (String part : parts) {
      boolean[] next = new boolean[names + 1];
      for (int i = 0; i <= names; i++) {
        next[i] =
            part.equals("**")
                ? reached[i] || (i > 0 && next[i - 1])
                : i > 0 && reached[i - 1] && matchesName(part, relative.getName(i - 1).toString());
      }
      reached = next;
    }
    return reached[names];
  }

  /** Whether it matches the file or a folder above it. */
  boolean covers(Path relative) {
    for (Path path = relative; path != null; path = path.getParent()) {
      if (matches(path, !path.equals(relative))) {
        return true;
      }
    }
    return false;
  }

  private static boolean matchesName(String pattern, String name) {
    int p = 0;
    int n = 0;
    int star = -1;
    int resume = 0;
    while (n < name.length()) {
      if (pattern.startsWith("*", p)) {
        star = ++p;
        resume = n;
        continue;
      }
      int after = p < pattern.length() ? step(pattern, p, name.charAt(n)) : -1;
      if (after >= 0) {
        p = after;
        n++;
      } else if (star >= 0) {
        p = star;
        n = ++resume;
      } else {
        return false;
      }
    }
    return pattern.substring(p).replace("*", "").isEmpty();
  }

  /** The place after the element at {@code p} if it matches {@code c}, else -1. */
  private static int step(String pattern, int p, char c) {
    char wanted = pattern.charAt(p);
    int close = wanted == '[' ? pattern.indexOf(']', p + 2) : -1;
    if (close < 0) {
      boolean escaped = wanted == '\\' && p + 1 < pattern.length();
      return escaped
          ? (pattern.charAt(p + 1) == c ? p + 2 : -1)
          : wanted == '?' || wanted == c ? p + 1 : -1;
    }
    boolean inverted = "!^".indexOf(pattern.charAt(p + 1)) >= 0;
    boolean found = false;
    for (int i = p + (inverted ? 2 : 1); i < close; i++) {
      char low = pattern.charAt(i);
      i += i + 2 < close && pattern.charAt(i + 1) == '-' ? 2 : 0;
      found |= low <= c && c <= pattern.charAt(i);
    }
    return found != inverted ? close + 1 : -1;
  }
}
