package dev.flowsight.typecheck.findings;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.readers.YamlReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Joins the faults of a file's text with what its language found. */
public final class SyntaxFindings {
  private SyntaxFindings() {}

  /** A broken line costs one finding: whatever else was found on it is a guess. */
  public static List<Finding> addTo(
      List<Finding> lowered, Content.Text content, Document document, YamlReader reader) {
    List<Finding> found =
        TextSlips.addTo(withReader(lowered, reader.findings(content, document)), document);
    SyntaxError encoding = content.fault();
    if (encoding == null && document.errors().isEmpty()) {
      return found;
    }
    List<Finding> all = new ArrayList<>();
    Lines lines = new Lines(document.text());
    Set<Integer> broken = new HashSet<>();
    if (encoding != null) {
      all.add(Finding.error(Code.ENCODING, encoding.span(), encoding.message()));
    }
    for (SyntaxError error : document.errors()) {
      all.add(withQuotes(Finding.error(Code.YAML_SYNTAX, error.span(), error.message()), found));
      broken.add(lines.lineOf(error.span().start()));
    }
    for (Finding finding : found) {
      if (finding.is(Code.INTERNAL_ERROR)
          || !broken.contains(lines.lineOf(finding.span().start()))) {
        all.add(finding);
      }
    }
    return all;
  }

  /**
   * What the engine's reader refuses needs no second finding, such as that it is an unknown key.
   */
  private static List<Finding> withReader(List<Finding> lowered, List<Finding> ofReader) {
    if (ofReader.isEmpty()) {
      return lowered;
    }
    Map<Integer, Integer> refused = new HashMap<>();
    for (Finding finding : ofReader) {
      if (finding.is(Code.YAML_SYNTAX)) {
        refused.put(finding.span().start(), finding.span().end());
      }
    }
    List<Finding> all = new ArrayList<>(ofReader);
    for (Finding finding : lowered) {
      if (refused.getOrDefault(finding.span().start(), -1) != finding.span().end()) {
        all.add(finding);
      }
    }
    return all;
  }

  /** A dialect may know better why YAML trips: on an expression that needs quotes. */
  private static Finding withQuotes(Finding syntax, List<Finding> found) {
    for (Finding finding : found) {
      if (finding.is(Code.YAML_SYNTAX) && finding.span().contains(syntax.span())) {
        return finding;
      }
    }
    return syntax;
  }
}
