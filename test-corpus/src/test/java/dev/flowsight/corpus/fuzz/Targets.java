package dev.flowsight.corpus.fuzz;

import dev.flowsight.parser.arcaflow.Expressions;
import dev.flowsight.parser.cel.CelParser;
import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Decoded;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Comments;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.runner.arcaflow.hosts.atp.AtpClient;
import dev.flowsight.runner.arcaflow.hosts.atp.PluginPipes;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Fact;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What must hold for any bytes. {@code bench/fuzz} drives these with Jazzer, and a test with seeds.
 */
public final class Targets {
  private static final Path FILE = Path.of("/project/workflow.yaml");

  private Targets() {}

  public static void yaml(byte[] bytes) {
    String text = Decoded.of(bytes).text();
    Document document = Yaml.parse(text);
    document.errors().forEach(error -> inside(error.span(), text));
    Comments.in(document).forEach(comment -> inside(comment, text));
    walk(Merges.apply(document.root()), text);
  }

  public static void arcaflow(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    var parsed = Expressions.parse(text);
    inside(parsed.root().span(), text);
    parsed.error().ifPresent(error -> inside(error.span(), text));
  }

  public static void cel(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    var parsed = CelParser.parse(text);
    inside(parsed.root().span(), text);
    if (parsed.fault() != null) {
      inside(parsed.fault().span(), text);
    }
  }

  /** The two small hand-written parsers: templates and StepFlow's paths. */
  public static void paths(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    Templates.scan(text).forEach(template -> inside(template.span(), text));
    for (JsonPath path : List.of(JsonPath.parse(text), JsonPath.parseDotted(text))) {
      path.parts().forEach(part -> inside(part.span(), text));
      path.errors().forEach(error -> inside(error.span(), text));
    }
  }

  /** The file's length picks the mode and the cursor, so that a plain workflow is a seed. */
  public static void check(byte[] bytes) {
    Content.Text content = (Content.Text) Content.of(bytes);
    String text = content.text();
    FileSource files = new Overlay(Map.of(FILE, content), null);
    Request request =
        Request.DEFAULT
            .withAsDocumented(bytes.length % 4 == 0)
            .withFallback(Dialects.names().get(bytes.length % Dialects.names().size()));
    Workspace workspace = Workspace.forEditing();
    Analysis analysis = workspace.analyze(files, FILE, request);
    for (Finding finding : analysis.findings()) {
      if (finding.code().equals("internal-error")) {
        throw new AssertionError(finding.message() + "; " + finding.help());
      }
      inside(finding.extent(), text);
      finding.fixes().forEach(fix -> Fixes.apply(text, fix.edits()));
    }
    Model model = analysis.model();
    for (List<? extends Fact> facts :
        List.of(
            model.symbols(),
            model.references(),
            model.edges(),
            model.tokens(),
            model.inlays(),
            model.links())) {
      facts.forEach(fact -> inside(fact.extent(), text));
    }
    workspace
        .probe(files, FILE, request, Math.floorMod(text.hashCode(), text.length() + 1))
        .offers()
        .forEach(offer -> inside(offer.span(), text));
  }

  /** Whatever a plugin writes, the step ends with an output or an explained failure. */
  public static void atp(byte[] bytes) {
    AtpClient conversation =
        new AtpClient(
            new Recorded(
                new ByteArrayInputStream(bytes),
                OutputStream.nullOutputStream(),
                Optional.of(0),
                ""));
    try {
      conversation.hello();
      conversation.start("r", "step", Map.of());
      conversation.output(warning -> {});
    } catch (RunFailure explained) {
      if (explained.getMessage().isBlank()) {
        throw new AssertionError("a failure without a reason");
      }
    }
  }

  private record Recorded(
      InputStream fromPlugin, OutputStream toPlugin, Optional<Integer> exitCode, String lastErrors)
      implements PluginPipes {
    @Override
    public void close() {}
  }

  private static void walk(Node node, String text) {
    inside(node.span(), text);
    if (node instanceof Scalar scalar) {
      inside(scalar.textSpan(), text);
      inside(scalar.spanOf(new Span(scalar.text().length() / 3, scalar.text().length() / 2)), text);
    }
    node.items().forEach(item -> walk(item, text));
    for (Entry entry : node.entries()) {
      walk(entry.key(), text);
      walk(entry.value(), text);
    }
  }

  private static void inside(Span span, String text) {
    if (span.start() < 0 || span.start() > span.end() || span.end() > text.length()) {
      throw new AssertionError(span + " is not inside a text of " + text.length());
    }
  }
}
