package dev.flowsight.intellij;

import java.nio.file.Path;
import java.util.List;

/** Runs the workflow with no container, key or network. */
public final class RunWithMocks extends RunWorkflow {
  @Override
  List<String> arguments(Path workflow) {
    return List.of("run", workflow.toString(), "--mock");
  }
}
