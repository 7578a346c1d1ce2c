package dev.flowsight.intellij;

import java.nio.file.Path;
import java.util.List;

/** Starts the workflow's plugins and stores their schemas. */
public final class FetchSchemas extends RunWorkflow {
  @Override
  List<String> arguments(Path workflow) {
    return List.of("schema", "fetch", workflow.toString());
  }
}
