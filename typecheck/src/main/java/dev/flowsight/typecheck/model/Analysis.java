package dev.flowsight.typecheck.model;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.typecheck.files.Boundary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything known about one version of one file.
 *
 * @param dialect null for a file that is not a workflow
 * @param findings in file order, after the project's settings and the file's comments
 * @param dependencies every other path that was consulted, whether or not it exists
 * @param exported whatever the dialect leaves for its own runtime
 * @param checkedUnits how many steps were checked afresh and not taken from the last analysis
 * @param unchecked what could not be looked into, here or in an included file
 * @param boundary the project, beyond which no file was read
 * @param companion what the file is to a workflow, if it was checked as such; its dialect is then
 *     null
 * @param uses the companions that the file refers to
 */
public record Analysis(
    Path file,
    Document document,
    @Nullable String dialect,
    boolean asDocumented,
    Model model,
    List<Finding> findings,
    Set<Path> dependencies,
    @Nullable Object exported,
    int checkedUnits,
    List<Unchecked> unchecked,
    Boundary boundary,
    @Nullable Companion companion,
    List<CompanionUse> uses) {
  /** An analysis of a file that neither is a companion nor refers to one. */
  public Analysis(
      Path file,
      Document document,
      @Nullable String dialect,
      boolean asDocumented,
      Model model,
      List<Finding> findings,
      Set<Path> dependencies,
      @Nullable Object exported,
      int checkedUnits,
      List<Unchecked> unchecked,
      Boundary boundary) {
    this(
        file,
        document,
        dialect,
        asDocumented,
        model,
        findings,
        dependencies,
        exported,
        checkedUnits,
        unchecked,
        boundary,
        null,
        List.of());
  }

  /** An analysis with nothing unchecked, of a file that is a project of its own. */
  public Analysis(
      Path file,
      Document document,
      @Nullable String dialect,
      boolean asDocumented,
      Model model,
      List<Finding> findings,
      Set<Path> dependencies,
      @Nullable Object exported,
      int checkedUnits) {
    this(
        file,
        document,
        dialect,
        asDocumented,
        model,
        findings,
        dependencies,
        exported,
        checkedUnits,
        List.of(),
        Boundary.aroundFile(file));
  }

  /**
   * The language of the workflow, or of the one whose companion this is; null for any other file.
   */
  public @Nullable String language() {
    return companion != null ? companion.dialect() : dialect;
  }

  /** The files that this one refers to as companions, each with the role that this gives it. */
  public Map<Path, Companion> rolesGiven() {
    String language = language();
    Map<Path, Companion> roles = new LinkedHashMap<>();
    for (CompanionUse use : language == null ? List.<CompanionUse>of() : uses) {
      roles.putIfAbsent(
          use.file(),
          new Companion(
              use.kind(),
              Objects.requireNonNull(language),
              companion == null ? file : companion.workflow(),
              false));
    }
    return roles;
  }

  public String text() {
    return document.text();
  }

  public List<Finding> errors() {
    List<Finding> errors = new ArrayList<>();
    for (Finding finding : findings) {
      if (finding.severity() == Severity.ERROR) {
        errors.add(finding);
      }
    }
    return errors;
  }
}
