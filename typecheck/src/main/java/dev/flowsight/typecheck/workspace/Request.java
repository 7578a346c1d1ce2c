package dev.flowsight.typecheck.workspace;

import org.jspecify.annotations.Nullable;

/**
 * How a file is to be analysed.
 *
 * @param dialect overrides comments, settings and content
 * @param fallback the dialect if nothing else gives one: the one that an edited document had
 * @param evenIfIgnored whether to disregard the {@code ignore} setting, as a run does
 */
public record Request(
    @Nullable String dialect,
    @Nullable String fallback,
    boolean asDocumented,
    boolean evenIfIgnored) {
  public static final Request DEFAULT = new Request(null, null, false, false);

  public Request withDialect(@Nullable String name) {
    return new Request(name, fallback, asDocumented, evenIfIgnored);
  }

  public Request withFallback(@Nullable String name) {
    return new Request(dialect, name, asDocumented, evenIfIgnored);
  }

  public Request withAsDocumented(boolean on) {
    return new Request(dialect, fallback, on, evenIfIgnored);
  }

  public Request includingIgnored() {
    return new Request(dialect, fallback, asDocumented, true);
  }

  String key() {
    return dialect + " " + fallback + " " + asDocumented + " " + evenIfIgnored;
  }
}
