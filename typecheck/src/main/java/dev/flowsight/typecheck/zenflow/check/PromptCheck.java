package dev.flowsight.typecheck.zenflow.check;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks of the texts that people write for the model: prompts, instructions, descriptions. */
final class PromptCheck {
  private static final int MOST_BYTES = 2000;

  private final Lowering lower;

  PromptCheck(Lowering lower) {
    this.lower = lower;
  }

  void refuseBidi(Scalar scalar) {
    String text = scalar.text();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069)) {
        Span span = scalar.spanOf(new Span(i, i + 1));
        String name = "U+" + Integer.toHexString(c).toUpperCase(Locale.ROOT);
        lower.add(
            Finding.error(
                    Code.INVALID_VALUE,
                    span,
                    "zenflow refuses the text-direction character " + name)
                .withFix(Fix.replace("Remove it", span, "", false)));
        return;
      }
    }
  }

  void limitLength(Entry entry, String help) {
    if (entry.value() instanceof Scalar scalar && scalar.text().length() * 3 > MOST_BYTES) {
      int bytes = PromptText.sanitized(scalar.text()).getBytes(StandardCharsets.UTF_8).length;
      if (bytes > MOST_BYTES) {
        String message = "this text takes " + bytes + " bytes in UTF-8; zenflow allows 2000";
        lower.add(Finding.error(Code.INVALID_VALUE, entry.nameSpan(), message).withHelp(help));
      }
    }
  }

  /** An agent's prompt, or the instructions of a top-level step. */
  void prompt(Scalar scalar) {
    refuseBidi(scalar);
    placeholders(scalar);
    if (scalar.text().startsWith("@")) {
      file(scalar, true);
    }
  }

  /** The instructions of a step in a loop, where upstream reads no {@code @file}. */
  void innerPrompt(Scalar scalar, Node step) {
    placeholders(scalar);
    String text = scalar.text();
    if (!text.startsWith("@")) {
      return;
    }
    String content = file(scalar, lower.asDocumented());
    boolean pathLike = text.strip().indexOf(' ') < 0 && text.indexOf('.') > 0;
    Finding finding;
    if (lower.asDocumented() && content != null) {
      finding =
          Finding.hint(
              Code.AS_DOCUMENTED, scalar.span(), "zenflow itself reads no @file inside a loop");
    } else if (!lower.asDocumented() && (content != null || pathLike)) {
      finding =
          Finding.warning(
                  Code.DOCS_SPELLING,
                  scalar.span(),
                  "an @file is not read inside a loop: the model gets the path, not the text")
              .withHelp("write the text here, or list the file under \"contextFiles\"");
    } else {
      return;
    }
    lower.add(
        content == null
            ? finding
            : finding.withFix(
                Fix.replace(
                    "Copy the file's text here",
                    scalar.span(),
                    asYaml(content, scalar, step),
                    true)));
  }

  /** A block where that is sure to read back the same, else one quoted line. */
  private String asYaml(String content, Scalar old, Node step) {
    String file = lower.text();
    int end = old.span().end();
    boolean block =
        step instanceof Mapping mapping
            && !mapping.flow()
            && (end == file.length() || file.charAt(end) == '\n' || file.charAt(end) == '\r')
            && content.equals(content.strip() + "\n")
            && content.equals(PromptText.sanitized(content));
    if (!block) {
      return Json.compact(content);
    }
    int start = StructureCheck.head(step).start();
    String indent = "\n" + " ".repeat(start - file.lastIndexOf('\n', start) + 1);
    StringBuilder text = new StringBuilder("|");
    for (String line : content.strip().split("\n", -1)) {
      text.append(line.isEmpty() ? "\n" : indent + line);
    }
    return text.toString();
  }

  private @Nullable String file(Scalar scalar, boolean report) {
    String written = scalar.text().substring(1);
    for (PromptText.Variable variable : PromptText.variables(written)) {
      if (!variable.name().isEmpty()) {
        return null;
      }
    }
    Span span = scalar.spanOf(new Span(1, scalar.text().length()));
    Optional<Path> path = FilePathCheck.resolve(lower, lower.folder(), written, span);
    try {
      return PromptText.load(lower.files(), lower.folder(), written);
    } catch (PromptText.Unreadable e) {
      if (report && !scalar.broken()) {
        Finding finding =
            FilePathCheck.refused(
                lower, Severity.ERROR, path.orElse(lower.folder()), written, span, e.reason());
        if (!written.equals(written.strip()) && !written.strip().contains(" ")) {
          finding = finding.withHelp("the blank or line end is part of the path: write \"@path\"");
        } else if (written.contains(" ")) {
          finding = finding.withHelp("any text that starts with @ is a path; start with a word");
        }
        lower.add(finding);
      }
      return null;
    }
  }

  /** Colours environment variables, and reports placeholders that nothing fills in. */
  void placeholders(Scalar scalar) {
    String text = scalar.text();
    for (PromptText.Variable variable : PromptText.variables(text)) {
      Span span = scalar.spanOf(variable.span());
      String name = variable.name();
      if (name.equals("item") || name.equals("index") || name.equals("iteration")) {
        unfilled(span, variable.span().of(text), " reads an environment variable, not the loop");
      } else if (!name.isEmpty()) {
        lower.add(new Token(span, Token.Kind.VARIABLE));
        lower
            .cursor()
            .describe(
                span,
                "environment variable " + name,
                "Filled in when the workflow loads; empty if it is not set. Write $$ for a plain $."
                    + " zenflow v0.1.5 sends it as it is.");
      }
    }
    for (int at = text.indexOf("${steps."); at >= 0; at = text.indexOf("${steps.", at + 1)) {
      Span span = new Span(at, Math.max(at + 8, text.indexOf('}', at) + 1));
      unfilled(scalar.spanOf(span), span.of(text), " is sent to the model as it is");
    }
    if (text.contains("{{")) {
      for (Template template : Templates.scan(text)) {
        if (template.isPath() && template.closed()) {
          Span span = template.span();
          unfilled(scalar.spanOf(span), span.of(text), " is sent to the model as it is");
        }
      }
    }
  }

  private void unfilled(Span span, String written, String effect) {
    lower.add(
        Finding.warning(Code.LITERAL_TEMPLATE, span, Spelling.quote(written) + effect)
            .withHelp(
                "zenflow has no templates: it adds the output of \"dependsOn\" steps, and a loop's"
                    + " item, to the prompt by itself"));
  }
}
