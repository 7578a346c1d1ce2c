package dev.flowsight.runner.inputs;

import static java.util.Objects.requireNonNull;

import dev.flowsight.typecheck.companions.CompanionNames;
import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.files.Boundary;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The files beside a workflow, and in a folder of inputs there, that the check takes for its input.
 */
public final class NearbyInputs {
  /**
   * A comment or a setting can make any file an input, but a crowded folder is searched by name
   * alone.
   */
  private static final int MOST_ANALYSED = 50;

  private NearbyInputs() {}

  public static List<Path> of(Path workflow) {
    Workspace workspace = Workspace.forBatch();
    Request request = Request.DEFAULT.within(Boundary.aroundFile(workflow));
    List<Path> files =
        Disk.FILES.list(requireNonNull(workflow.getParent())).stream()
            .flatMap(NearbyInputs::filesAt)
            .filter(file -> !file.equals(workflow) && WorkflowSearch.isData(file))
            .toList();
    return files.stream()
        .filter(file -> files.size() <= MOST_ANALYSED || CompanionNames.suggestsInput(file))
        .filter(
            file -> {
              Companion role = workspace.analyze(Disk.FILES, file, request).companion();
              return role != null
                  && role.kind() == Companion.Kind.INPUT
                  && workflow.equals(role.workflow());
            })
        .toList();
  }

  private static Stream<Path> filesAt(Path path) {
    if (Disk.FILES.kind(path) != FileSource.Kind.FOLDER) {
      return Stream.of(path);
    }
    boolean holdsInputs = CompanionNames.suggestsInput(path.resolve("any.yaml"));
    return holdsInputs ? Disk.FILES.list(path).stream() : Stream.empty();
  }
}
