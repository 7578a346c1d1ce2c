package dev.flowsight.typecheck.goflow.syntax;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.goflow.keys.AgentFileKeys;
import dev.flowsight.typecheck.goflow.keys.GoflowDecoding;
import dev.flowsight.typecheck.incremental.Query;
import dev.flowsight.typecheck.incremental.QueryHost;
import dev.flowsight.typecheck.incremental.UnitCache;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.structure.GoMapping;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what keeps goflow from loading the front matter of an agent file. */
final class FrontMatter {
  private FrontMatter() {}

  /** The first fault with its line, or null. */
  static @Nullable String fault(Path file, Document matter, Node root) {
    SyntaxError syntax =
        YamlReader.GO_YAML.firstFault(new Content.Text(matter.text(), null), matter).orElse(null);
    if (syntax != null) {
      return at(matter, syntax.span(), syntax.message());
    }
    Lowering lower = new Lowering(file, matter, false, new NoOtherFiles(), UnitCache.EMPTY, -1);
    new StructureCheck(lower, new GoflowDecoding(matter))
        .checkRoot(root, AgentFileKeys.FRONT_MATTER);
    for (Finding finding : lower.finish().findings()) {
      if (finding.severity() == Severity.ERROR) {
        return at(matter, finding.span(), finding.message());
      }
    }
    // Go decodes this one without a type, so a number does not pass for text.
    Node model = GoMapping.given(root, "model");
    for (Node name :
        model == null
            ? List.<Node>of()
            : model instanceof Sequence ? model.items() : List.of(model)) {
      if (!(name instanceof Scalar scalar && PlainValues.scalar(scalar) instanceof String)) {
        return at(matter, name.span(), "\"model\" must be a string or a list of strings");
      }
    }
    return null;
  }

  private static String at(Document matter, Span span, String message) {
    return "line " + (new Lines(matter.text()).lineOf(span.start()) + 1) + ": " + message;
  }

  /** Front matter names no other file. */
  private static final class NoOtherFiles implements QueryHost {
    @Override
    public @Nullable Object answer(Query query) {
      throw new IllegalStateException("front matter reads no file");
    }

    @Override
    public void checkCancelled() {}
  }
}
