package dev.flowsight.typecheck.arcaflow.values;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.flowsight.typecheck.types.Patterns;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** RE2 patterns, compiled once. */
public final class CachedPatterns {
  private static final int MAX_CACHED = 1_000;
  private static final Map<String, Pattern> CACHE = new ConcurrentHashMap<>();

  private CachedPatterns() {}

  /** Why RE2 refuses this pattern, if it does. */
  public static Optional<String> fault(String pattern) {
    try {
      compile(pattern);
      return Optional.empty();
    } catch (PatternSyntaxException e) {
      boolean looksAround = Pattern.matches("(?s).*\\(\\?<?[=!].*", pattern);
      return Optional.of(looksAround ? "RE2 has no look-ahead or look-behind" : e.getDescription());
    }
  }

  /** Whether the text holds a match. A broken pattern, which is reported by itself, lets all by. */
  public static boolean finds(String pattern, String text) {
    return fault(pattern).isPresent() || compile(pattern).matcher(text).find();
  }

  static Pattern compile(String pattern) {
    if (CACHE.size() > MAX_CACHED) {
      CACHE.clear();
    }
    return CACHE.computeIfAbsent(pattern, Patterns::compile);
  }
}
