package dev.flowsight.typecheck.goflow.syntax;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.MarkdownFrontMatter;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.goflow.keys.AgentFileDecoding;
import dev.flowsight.typecheck.goflow.keys.AgentFileKeys;
import dev.flowsight.typecheck.goflow.keys.GoflowRole;
import dev.flowsight.typecheck.incremental.Query;
import dev.flowsight.typecheck.incremental.QueryHost;
import dev.flowsight.typecheck.incremental.UnitCache;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.GoMapping;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.GoYaml;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * goflow's rules for the front matter of an agent file: for its own findings, and for loading it.
 */
public final class FrontMatter {
  private FrontMatter() {}

  /** Why goflow finds no front matter in the file; null if it finds it. */
  public static @Nullable String whyNotFound(Content.Text file) {
    String text = file.text();
    if (file.encoding() != Content.Encoding.UTF_8 || text.startsWith("\uFEFF")) {
      return "it must be UTF-8 without a byte order mark";
    } else if (MarkdownFrontMatter.in(text).isPresent()) {
      return null;
    }
    return text.lines().findFirst().orElse("").strip().equals("---")
        ? "its front matter is not closed by a line of ---"
        : "it has no front matter: its first line must be ---";
  }

  /** Walks the keys. {@code otherAgents} is shown each name of another agent. */
  public static void check(Lowering lower, Consumer<Scalar> otherAgents) {
    Node root = Merges.apply(lower.root());
    Node model = GoMapping.given(root, "model");
    List<Node> models =
        model == null ? List.of() : model instanceof Sequence ? model.items() : List.of(model);
    Decoding decoding = new AgentFileDecoding(lower.document());
    StructureCheck.Hook hook =
        (value, expected, owner) -> {
          if (expected.is(GoflowRole.OTHER_AGENT) && value instanceof Scalar name) {
            otherAgents.accept(name);
          } else if (expected instanceof Type.ListOf list
              && list.items() instanceof Type.Choice
              && value instanceof Scalar) {
            // Claude writes its tools as one text. Any name passes, so brackets mend that.
            new StructureCheck(lower, decoding).check(value, Type.list(Type.text()), owner);
            return true;
          }
          return false;
        };
    new StructureCheck(lower, decoding, hook).checkRoot(root, AgentFileKeys.FRONT_MATTER);
    for (Node name : models) {
      if (name instanceof Scalar scalar && !scalar.broken()) {
        checkModel(lower, scalar);
      }
    }
  }

  /** Go decodes a model without a type, so a number or a date does not pass for text. */
  private static void checkModel(Lowering lower, Scalar model) {
    if (model.text().equals(GoYaml.scalar(model))) {
      return;
    }
    Finding finding =
        Finding.error(
            Code.TYPE_MISMATCH, model.span(), "\"model\" must be a string or a list of strings");
    lower.add(
        model.isNull() || model.tag() != null
            ? finding
            : finding.withFix(
                Fix.replace(
                    "Put it in quotes", model.span(), ScalarEdits.quoted(model.text()), true)));
  }

  /** The first fault of the keys with its line, or null. */
  static @Nullable String fault(Path file, Document matter) {
    SyntaxError syntax =
        YamlReader.GO_YAML.firstFault(new Content.Text(matter.text(), null), matter).orElse(null);
    if (syntax != null) {
      return at(matter, syntax.span(), syntax.message());
    }
    Lowering lower = new Lowering(file, matter, false, new NoOtherFiles(), UnitCache.EMPTY, -1);
    check(lower, name -> {});
    for (Finding finding : lower.finish().findings()) {
      if (finding.severity() == Severity.ERROR) {
        return at(matter, finding.span(), finding.message());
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
