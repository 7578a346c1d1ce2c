package dev.flowsight.typecheck.workspace;

import dev.flowsight.typecheck.files.Boundary;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How a file is to be analysed.
 *
 * @param dialect overrides comments, settings and content
 * @param fallback the dialect if nothing else gives one: the one that an edited document had
 * @param evenIfIgnored whether to disregard the {@code ignore} setting, as a run does
 * @param boundary the files that may be read; null for the file's own folder and repository
 */
public record Request(
    @Nullable String dialect,
    @Nullable String fallback,
    boolean asDocumented,
    boolean evenIfIgnored,
    @Nullable Boundary boundary) {
  public static final Request DEFAULT = new Request(null, null, false, false);

  public Request(
      @Nullable String dialect,
      @Nullable String fallback,
      boolean asDocumented,
      boolean evenIfIgnored) {
    this(dialect, fallback, asDocumented, evenIfIgnored, null);
  }

  public Request within(Boundary project) {
    return new Request(dialect, fallback, asDocumented, evenIfIgnored, project);
  }

  public Request withDialect(@Nullable String name) {
    return new Request(name, fallback, asDocumented, evenIfIgnored, boundary);
  }

  public Request withFallback(@Nullable String name) {
    return new Request(dialect, name, asDocumented, evenIfIgnored, boundary);
  }

  public Request withAsDocumented(boolean on) {
    return new Request(dialect, fallback, on, evenIfIgnored, boundary);
  }

  public Request includingIgnored() {
    return new Request(dialect, fallback, asDocumented, true, boundary);
  }

  public Boundary boundaryFor(Path file) {
    return boundary != null ? boundary : Boundary.aroundFile(file);
  }

  String key() {
    return dialect + " " + fallback + " " + asDocumented + " " + evenIfIgnored;
  }
}
