package dev.flowsight.typecheck.stepflow.context;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.stepflow.syntax.EmbeddedCase;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.StepflowConfig;
import dev.flowsight.typecheck.stepflow.syntax.TestSection;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The configs that apply to a flow: the one beside it for runs, and those that its tests choose.
 */
final class FlowConfigs {
  private final Lowering lower;
  private final @Nullable StepflowConfig forRuns;

  FlowConfigs(Lowering lower) {
    this.lower = lower;
    this.forRuns = beside("");
  }

  @Nullable StepflowConfig forRuns() {
    return forRuns;
  }

  List<StepflowConfig> forTests(Grammar grammar) {
    List<StepflowConfig> found = new ArrayList<>();
    TestSection test = new Workflow(lower.root(), grammar).test().orElse(null);
    if (test == null) {
      return found;
    }
    Node shared = test.config().chosen().orElse(null);
    addTo(found, shared == null ? beside(".test") : chosen(shared));
    for (EmbeddedCase item : grammar.documented() ? test.cases() : List.<EmbeddedCase>of()) {
      Node own = item.config().chosen().orElse(null);
      addTo(found, own == null ? null : chosen(own));
    }
    return found;
  }

  private static void addTo(List<StepflowConfig> found, @Nullable StepflowConfig config) {
    if (config != null) {
      found.add(config);
    }
  }

  private @Nullable StepflowConfig chosen(Node choice) {
    return choice instanceof Scalar path
        ? named(path.text())
        : new StepflowConfig(lower.file(), lower.document(), choice);
  }

  private @Nullable StepflowConfig named(String path) {
    try {
      return read(lower.folder().resolve(path).normalize());
    } catch (InvalidPathException e) {
      return null;
    }
  }

  private @Nullable StepflowConfig beside(String infix) {
    List<Path> files = StepflowConfig.in(lower.files(), lower.folder(), infix);
    if (files.size() > 1) {
      warnUnchecked(
          "upstream refuses to choose between "
              + files.get(0).getFileName()
              + " and "
              + files.get(1).getFileName());
    } else if (files.size() == 1 && lower.files().isBeyondProject(files.get(0))) {
      lower.add(
          FilePathCheck.beyondProject(
              lower,
              String.valueOf(files.get(0).getFileName()),
              StructureCheck.head(lower.root())));
    }
    return files.size() == 1 ? read(files.get(0)) : null;
  }

  private @Nullable StepflowConfig read(Path file) {

    StepflowConfig config = lower.files().derive(file, StepflowConfig.FROM_TEXT).orElse(null);
    SyntaxError error = config == null ? null : config.syntaxFault().orElse(null);
    if (config != null && error != null) {
      int line = new Lines(config.document().text()).lineOf(error.span().start()) + 1;
      warnUnchecked(file.getFileName() + ":" + line + ": " + error.message());
      return null;
    }
    return config;
  }

  private void warnUnchecked(String reason) {
    lower.add(
        Finding.warning(
            Code.UNREADABLE_FILE,
            StructureCheck.head(lower.root()),
            "routes are not checked: " + reason));
  }
}
