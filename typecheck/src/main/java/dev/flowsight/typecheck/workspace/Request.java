package dev.flowsight.typecheck.workspace;

import dev.flowsight.typecheck.files.Boundary;
import dev.flowsight.typecheck.model.Companion;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How a file is to be analysed.
 *
 * @param dialect overrides comments, settings and content
 * @param fallback the dialect if nothing else gives one: the one that an edited document had
 * @param evenIfIgnored whether to disregard the {@code ignore} setting, as a run does
 * @param boundary the files that may be read; null for the file's own folder and repository
 * @param companion what the file is, whatever else it looks like
 * @param fallbackCompanion what the file is if it does not show it: what a workflow uses it as, or
 *     what an edited document was
 * @param config the config that workflows are checked against, in place of the project's
 */
public record Request(
    @Nullable String dialect,
    @Nullable String fallback,
    boolean asDocumented,
    boolean evenIfIgnored,
    @Nullable Boundary boundary,
    @Nullable Companion companion,
    @Nullable Companion fallbackCompanion,
    @Nullable Path config) {
  public static final Request DEFAULT = new Request(null, null, false, false);

  public Request(
      @Nullable String dialect,
      @Nullable String fallback,
      boolean asDocumented,
      boolean evenIfIgnored) {
    this(dialect, fallback, asDocumented, evenIfIgnored, null);
  }

  public Request(
      @Nullable String dialect,
      @Nullable String fallback,
      boolean asDocumented,
      boolean evenIfIgnored,
      @Nullable Boundary boundary) {
    this(dialect, fallback, asDocumented, evenIfIgnored, boundary, null, null, null);
  }

  public Request within(Boundary project) {
    return new Request(
        dialect,
        fallback,
        asDocumented,
        evenIfIgnored,
        project,
        companion,
        fallbackCompanion,
        config);
  }

  public Request withDialect(@Nullable String name) {
    return new Request(
        name,
        fallback,
        asDocumented,
        evenIfIgnored,
        boundary,
        companion,
        fallbackCompanion,
        config);
  }

  public Request withFallback(@Nullable String name) {
    return new Request(
        dialect, name, asDocumented, evenIfIgnored, boundary, companion, fallbackCompanion, config);
  }

  public Request withAsDocumented(boolean on) {
    return new Request(
        dialect, fallback, on, evenIfIgnored, boundary, companion, fallbackCompanion, config);
  }

  public Request includingIgnored() {
    return new Request(
        dialect, fallback, asDocumented, true, boundary, companion, fallbackCompanion, config);
  }

  public Request as(@Nullable Companion role) {
    return new Request(
        dialect, fallback, asDocumented, evenIfIgnored, boundary, role, fallbackCompanion, config);
  }

  public Request orAs(@Nullable Companion role) {
    return new Request(
        dialect, fallback, asDocumented, evenIfIgnored, boundary, companion, role, config);
  }

  public Request withConfig(@Nullable Path file) {
    return new Request(
        dialect,
        fallback,
        asDocumented,
        evenIfIgnored,
        boundary,
        companion,
        fallbackCompanion,
        file);
  }

  public Boundary boundaryFor(Path file) {
    return boundary != null ? boundary : Boundary.aroundFile(file);
  }

  String key() {
    return dialect
        + " "
        + fallback
        + " "
        + asDocumented
        + " "
        + evenIfIgnored
        + " "
        + key(companion)
        + " "
        + key(fallbackCompanion)
        + " "
        + config;
  }

  private static String key(@Nullable Companion role) {
    return role == null
        ? ""
        : role.kind() + " " + role.dialect() + " " + role.guessed() + " " + role.workflow();
  }
}
