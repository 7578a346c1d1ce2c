package dev.flowsight.typecheck.dialects;

import dev.flowsight.typecheck.files.FileSource;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** How a file of test cases is named: {@code NAME.test.yaml} beside {@code NAME.yaml}. */
public final class CaseFiles {
  private static final List<String> ENDINGS = List.of(".test.yaml", ".test.yml");

  private CaseFiles() {}

  public static boolean isNamedAsOne(Path file) {
    String name = String.valueOf(file.getFileName());
    return ENDINGS.stream().anyMatch(name::endsWith)
        && Dialects.all().stream().noneMatch(dialect -> dialect.reservesFileName(name));
  }

  public static Optional<Path> workflowOf(FileSource files, Path cases) {
    String name = String.valueOf(cases.getFileName());
    return first(
        files,
        cases,
        name.substring(0, name.lastIndexOf(".test.")),
        List.of(".yaml", ".yml", ".json"));
  }

  public static Optional<Path> beside(FileSource files, Path workflow) {
    String name = String.valueOf(workflow.getFileName());
    return first(
        files,
        workflow,
        name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name,
        ENDINGS);
  }

  private static Optional<Path> first(
      FileSource files, Path sibling, String stem, List<String> endings) {
    return endings.stream()
        .map(ending -> sibling.resolveSibling(stem + ending))
        .filter(file -> files.kind(file) == FileSource.Kind.FILE)
        .findFirst();
  }
}
