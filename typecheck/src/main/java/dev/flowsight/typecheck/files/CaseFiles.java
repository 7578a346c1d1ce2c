package dev.flowsight.typecheck.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** How a file of test cases is named: {@code NAME.test.yaml} beside {@code NAME.yaml}. */
public final class CaseFiles {
  private static final List<String> ENDINGS = List.of(".test.yaml", ".test.yml");

  private CaseFiles() {}

  public static boolean isNamedAsOne(Path file) {
    String name = String.valueOf(file.getFileName());
    // StepFlow's config for tests has the same ending.
    return (name.endsWith(ENDINGS.get(0)) || name.endsWith(ENDINGS.get(1)))
        && !name.startsWith("stepflow-config.")
        && !name.startsWith("stepflow_config.");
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
