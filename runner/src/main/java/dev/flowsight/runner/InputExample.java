package dev.flowsight.runner;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.inputs.InputFileWriter;
import dev.flowsight.runner.inputs.InputShape;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The job behind {@code flowsight input}: writes a sample input file, and checks it. */
final class InputExample {
  /**
   * The faults of an optional field's own value; with all of them set, others are to be expected.
   */
  private static final List<Code> OF_A_VALUE =
      List.of(Code.INVALID_VALUE, Code.TYPE_MISMATCH, Code.ENGINE_DEFECT);

  private InputExample() {}

  /** The outcome has the file as its text, and fails if that is not valid. */
  static Outcome write(DialectRuntime runtime, Run run, boolean namesWorkflow) {
    InputShape shape = runtime.inputShape(run);
    RunOptions options = run.options();
    String path = options.directory().relativize(options.file()).toString();
    String text =
        InputFileWriter.write(shape, namesWorkflow ? path.replace(File.separatorChar, '/') : null);
    List<String> faults = faults(run, text, error -> true);
    if (!faults.isEmpty()) {
      String message = "no valid sample was found, so the printed file needs a value of yours";
      return Outcome.failed(
          new RunFailure(message + "\n  " + String.join("\n  ", faults)), null, text);
    }
    for (String fault :
        faults(
            run,
            InputFileWriter.uncommented(shape),
            error -> OF_A_VALUE.stream().anyMatch(error::is))) {
      run.scope().warn("a sample that is commented out does not fit " + fault);
    }
    return Outcome.completed(null, text);
  }

  private static List<String> faults(Run run, String text, Predicate<Finding> counts) {
    Path file = run.options().file().resolveSibling("sample-input.yaml");
    Analysis checked =
        Workspace.forBatch().checkInput(Overlay.of(file, text, Disk.FILES), file, run.analysis());
    return checked.errors().stream()
        .filter(counts)
        .map(
            error ->
                MissingInput.name(pathAt(checked.document().root(), error.span().start()))
                    + ": "
                    + error.message())
        .toList();
  }

  private static List<String> pathAt(Node node, int offset) {
    List<String> path = new ArrayList<>();
    for (Entry entry : node.entries()) {
      if (holds(entry.span(), offset)) {
        path.add(entry.name());
        path.addAll(pathAt(entry.value(), offset));
        return path;
      }
    }
    for (int i = 0; i < node.items().size() && path.isEmpty(); i++) {
      if (holds(node.items().get(i).span(), offset)) {
        path.add(Integer.toString(i));
        path.addAll(pathAt(node.items().get(i), offset));
      }
    }
    return path;
  }

  private static boolean holds(Span span, int offset) {
    return span.start() <= offset && offset < span.end();
  }
}
