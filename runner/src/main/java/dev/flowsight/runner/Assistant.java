package dev.flowsight.runner;

import java.nio.file.Path;

/** Work that a model does from a prompt alone, with no workflow of the user's. */
public interface Assistant {
  /** The runtime of the language that plans are written in. */
  DialectRuntime language();

  /**
   * A job whose output is the text of a checked workflow for the goal, to be kept in {@code file}.
   */
  Job plan(String goal, Path file, int tries);

  /** A job that holds one conversation with a model and its tools. */
  Job converse(String prompt);

  /** A runtime that does the work, and the text of a workflow that only stands for it. */
  record Job(DialectRuntime runtime, String workflow) {
    /** A request that leaves no stored run behind. {@code file} need not exist. */
    public RunRequest request(Path file) {
      return RunRequest.of(file)
          .dialect(runtime.dialect())
          .text(workflow)
          .runtime(runtime)
          .stored(false);
    }
  }
}
