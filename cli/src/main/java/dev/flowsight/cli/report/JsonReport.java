package dev.flowsight.cli.report;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON report, whose fields are a contract. */
final class JsonReport {
  private JsonReport() {}

  static Object of(List<CheckedFile> files) {
    List<Object> entries = new ArrayList<>();
    for (CheckedFile file : files) {
      Places places = new Places(file.text());
      List<Object> diagnostics = new ArrayList<>();
      for (Finding finding : file.findings()) {
        diagnostics.add(diagnostic(finding, places));
      }
      Map<String, @Nullable Object> entry =
          Json.object("path", file.path(), "dialect", file.dialect(), "diagnostics", diagnostics);
      CheckedFile.Role role = file.role();
      if (role != null) {
        entry.put("role", role.kind().word());
        if (!role.assumed().isEmpty()) {
          entry.put("assumed", role.assumed());
        }
      }
      if (!file.unchecked().isEmpty()) {
        entry.put(
            "unchecked",
            file.unchecked().stream().map(part -> part.toJson(file.argument())).toList());
      }
      entries.add(entry);
    }
    return Json.object("files", entries);
  }

  private static Object diagnostic(Finding finding, Places places) {
    Map<String, @Nullable Object> json =
        at(
            finding.span(),
            places,
            Json.object(
                "code",
                finding.code(),
                "severity",
                finding.severity().word(),
                "message",
                finding.message()));
    if (!finding.help().isEmpty()) {
      json.put("help", finding.help());
    }
    List<Object> related = new ArrayList<>();
    for (Finding.Label label : finding.labels()) {
      related.add(at(label.span(), places, Json.object("message", label.text())));
    }
    if (!related.isEmpty()) {
      json.put("related", related);
    }
    List<Object> fixes = new ArrayList<>();
    for (Fix fix : finding.fixes()) {
      List<Object> edits = new ArrayList<>();
      for (Edit edit : fix.edits()) {
        edits.add(at(edit.span(), places, Json.object("text", places.written(edit))));
      }
      fixes.add(Json.object("title", fix.title(), "certain", fix.certain(), "edits", edits));
    }
    if (!fixes.isEmpty()) {
      json.put("fixes", fixes);
    }
    return json;
  }

  private static Map<String, @Nullable Object> at(
      Span span, Places places, Map<String, @Nullable Object> json) {
    json.put("line", places.line(span.start()));
    json.put("column", places.column(span.start()));
    json.put("endLine", places.line(span.end()));
    json.put("endColumn", places.column(span.end()));
    return json;
  }
}
