package dev.flowsight.typecheck.stepflow.context;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.CompanionUse;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Unchecked;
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

/** The configs that apply to a flow: the one for its runs, and those that its tests choose. */
final class FlowConfigs {
  private final Lowering lower;
  private final Derivation<Integer> firstError;
  private final Span head;
  private final @Nullable StepflowConfig forRuns;

  /** {@code firstError} gives the line of a config's first error, or 0. */
  FlowConfigs(Lowering lower, Derivation<Integer> firstError) {
    this.lower = lower;
    this.firstError = firstError;
    this.head = StructureCheck.head(lower.root());
    Path chosen = lower.config().orElse(null);
    this.forRuns = chosen != null ? read(chosen) : beside("");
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
    if (choice instanceof Scalar path) {
      return named(path);
    }
    StepflowConfig inline = new StepflowConfig(lower.file(), lower.document(), choice);
    return inline.hasSoundRoutes() ? inline : null;
  }

  /** A path that leads nowhere is reported where the section is checked. */
  private @Nullable StepflowConfig named(Scalar path) {
    try {
      Path file = lower.folder().resolve(path.text()).normalize();
      return lower.files().read(file) instanceof Content.Text ? use(file, path.textSpan()) : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  private @Nullable StepflowConfig beside(String infix) {
    List<Path> files = StepflowConfig.in(lower.files(), lower.folder(), infix);
    if (files.size() > 1) {
      lower.add(
          Finding.warning(
              Code.UNREADABLE_FILE,
              head,
              "routes are not checked: upstream refuses to choose between "
                  + files.get(0).getFileName()
                  + " and "
                  + files.get(1).getFileName()));
    }
    if (files.size() != 1) {
      return null;
    }
    return lower.files().isBeyondProject(files.get(0))
        ? read(files.get(0))
        : use(files.get(0), head);
  }

  private @Nullable StepflowConfig use(Path file, Span place) {
    lower.add(new CompanionUse(Companion.Kind.CONFIG, file, place));
    return read(file);
  }

  /** A config's errors are findings of its own. The flow only says what they leave unchecked. */
  private @Nullable StepflowConfig read(Path file) {
    String name = String.valueOf(file.getFileName());
    if (lower.files().isBeyondProject(file)) {
      lower.add(FilePathCheck.beyondProject(lower, name, head));
      return null;
    }
    StepflowConfig config = lower.files().derive(file, StepflowConfig.FROM_TEXT).orElse(null);
    if (config == null) {
      lower.add(new Unchecked("config", name, false, "it cannot be read", "", head));
      return null;
    }
    SyntaxError syntax = config.syntaxFault().orElse(null);
    int line =
        syntax != null
            ? new Lines(config.document().text()).lineOf(syntax.span().start()) + 1
            : lower.files().derive(file, firstError).orElse(0);
    if (line > 0) {
      lower.add(
          new Unchecked(
              "config",
              name,
              false,
              "the flow is not fully checked against it, as it has an error on line " + line,
              "",
              head));
    }
    return syntax == null && config.hasSoundRoutes() ? config : null;
  }
}
