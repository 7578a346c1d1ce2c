package dev.flowsight.cli.report;

import dev.flowsight.cli.terminal.Version;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.findings.CheckPages;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.values.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** SARIF 2.1.0, with each rule's page and each finding's fixes. */
final class SarifReport {
  private SarifReport() {}

  static Object of(List<CheckedFile> files, Path folder) {
    List<String> codes = new ArrayList<>();
    List<Object> results = new ArrayList<>();
    for (CheckedFile file : files) {
      Places places = new Places(file.text());
      Object artifact = Json.object("uri", uri(file.path(), folder));
      for (Finding finding : file.findings()) {
        if (!codes.contains(finding.code())) {
          codes.add(finding.code());
        }
        results.add(result(finding, codes.indexOf(finding.code()), artifact, places));
      }
    }
    Object driver =
        Json.object(
            "name",
            "flowsight",
            "version",
            Version.number(),
            "rules",
            codes.stream().map(SarifReport::rule).toList());
    Object run =
        Json.object(
            "tool",
            Json.object("driver", driver),
            "columnKind",
            "unicodeCodePoints",
            "results",
            results);
    return Json.object(
        "$schema",
        "https://json.schemastore.org/sarif-2.1.0.json",
        "version",
        "2.1.0",
        "runs",
        List.of(run));
  }

  private static Object rule(String code) {
    String page = CheckPages.page(code).orElse(code);
    return Json.object(
        "id",
        code,
        "shortDescription",
        Json.object("text", CheckPages.summary(code)),
        "help",
        Json.object("text", page, "markdown", page));
  }

  private static Object result(Finding finding, int rule, Object artifact, Places places) {
    Map<String, @Nullable Object> result =
        Json.object(
            "ruleId", finding.code(),
            "ruleIndex", rule,
            "level", finding.severity() == Severity.HINT ? "note" : finding.severity().word(),
            "message",
                message(
                    finding.message() + (finding.help().isEmpty() ? "" : "\n" + finding.help())),
            "locations", List.of(location(artifact, finding.span(), places)));
    List<Object> related = new ArrayList<>();
    for (Finding.Label label : finding.labels()) {
      Map<String, @Nullable Object> location = location(artifact, label.span(), places);
      location.putAll(Json.object("id", related.size(), "message", message(label.text())));
      related.add(location);
    }
    if (!related.isEmpty()) {
      result.put("relatedLocations", related);
    }
    if (!finding.fixes().isEmpty()) {
      result.put(
          "fixes",
          finding.fixes().stream().map(fix -> fix(fix, artifact, places)).distinct().toList());
    }
    return result;
  }

  private static Object fix(Fix fix, Object artifact, Places places) {
    List<Object> replacements = new ArrayList<>();
    for (Edit edit : fix.edits()) {
      replacements.add(
          Json.object(
              "deletedRegion",
              region(edit.span(), places),
              "insertedContent",
              Json.object("text", places.written(edit))));
    }
    return Json.object(
        "description",
        message(fix.title()),
        "artifactChanges",
        List.of(Json.object("artifactLocation", artifact, "replacements", replacements)));
  }

  /** Even plain SARIF text has links and placeholders, so a user's brackets are escaped. */
  private static Object message(String text) {
    String escaped = text.replace("{", "{{").replace("}", "}}");
    return Json.object(
        "text",
        escaped.contains("](")
            ? escaped.replace("\\", "\\\\").replace("[", "\\[").replace("]", "\\]")
            : escaped);
  }

  private static Map<String, @Nullable Object> location(Object artifact, Span span, Places places) {
    return Json.object(
        "physicalLocation",
        Json.object("artifactLocation", artifact, "region", region(span, places)));
  }

  private static Object region(Span span, Places places) {
    return Json.object(
        "startLine",
        places.line(span.start()),
        "startColumn",
        places.column(span.start()),
        "endLine",
        places.line(span.end()),
        "endColumn",
        places.column(span.end()));
  }

  /** Relative inside the current folder, which is what code scanning matches with a repository. */
  private static String uri(String path, Path folder) {
    Path file = folder.resolve(path).normalize();
    return folder
        .toUri()
        .relativize(file.toUri())
        .toASCIIString()
        .replaceFirst("^(?!file:)([^/:]*):", "$1%3A");
  }
}
