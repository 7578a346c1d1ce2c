package dev.flowsight.typecheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.findings.CheckPages;
import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Probe;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Shows input and answer in one picture. A line {@code #- path} starts another file; the first file
 * is the one checked. A marker line puts carets under the line above it:
 *
 * <pre>
 *     dependsOn: [biuld]
 * #               ^^^^^ error unknown-step: no step is named "biuld"
 * </pre>
 *
 * <p>The message is optional, and need only be the start of the real one. {@code #^^} marks from
 * column 0, the {@code #} included. Of a finding that spans lines, the first line is marked. Any
 * error or warning without a marker fails the test; hints count only when one is marked.
 */
public final class Fixture {
  public static final Path FOLDER = Path.of("/project").toAbsolutePath();
  public static final String CURSOR = "‸";

  private static final java.util.regex.Pattern MARKER =
      java.util.regex.Pattern.compile("^(\\s*#\\s*)(\\^+) (.*)$");

  private final Map<Path, Content> texts = new LinkedHashMap<>();
  private final List<String> markers = new ArrayList<>();
  private final Request request;
  private final Path file;
  private final String text;
  private final int cursor;

  /** {@code dialect} may be null, to have it recognised. */
  public Fixture(String dialect, String picture) {
    request = Request.DEFAULT.withDialect(dialect);
    Map<Path, StringBuilder> files = new LinkedHashMap<>();
    StringBuilder current = null;
    int line = 0;
    for (String written : picture.lines().toList()) {
      java.util.regex.Matcher marker = MARKER.matcher(written);
      if (written.startsWith("#- ")) {
        current = new StringBuilder();
        files.put(FOLDER.resolve(written.substring(3).strip()).normalize(), current);
      } else if (marker.matches()) {
        int start = marker.group(1).equals("#") ? 0 : marker.start(2);
        markers.add(line + ":" + (start + 1) + "-" + (marker.end(2) + 1) + " " + marker.group(3));
      } else {
        if (current == null) {
          current = new StringBuilder();
          files.put(FOLDER.resolve("workflow.yaml"), current);
        }
        current.append(written).append('\n');
        line++;
      }
    }
    files.forEach(
        (path, content) -> texts.put(path, Content.of(content.toString().replace(CURSOR, ""))));
    file = files.keySet().iterator().next();
    cursor = files.get(file).indexOf(CURSOR);
    text = files.get(file).toString().replace(CURSOR, "");
  }

  public static void checkFindings(String dialect, String picture) {
    new Fixture(dialect, picture).checkFindings();
  }

  /** {@code check --fix} turns the first picture's file into {@code after}, which has no fault. */
  public static void checkFix(String dialect, String before, String after) {
    Fixture fixture = new Fixture(dialect, before);
    String fixed = Fixes.applyAll(fixture.text, text -> fixture.analyze(text).findings()).text();
    assertEquals(after, fixed);
    assertEquals(List.of(), describe(fixture.analyze(fixed), false));
  }

  /** The same where {@code --fix} is not enough, and the author takes each finding's first fix. */
  public static void checkOfferedFixes(String dialect, String before, String after) {
    Fixture fixture = new Fixture(dialect, before);
    assertNotEquals(
        after, Fixes.applyAll(fixture.text, text -> fixture.analyze(text).findings()).text());
    Fixes.Fixed fixed =
        Fixes.applyAll(
            fixture.text,
            text ->
                fixture.analyze(text).findings().stream()
                    .filter(finding -> !finding.fixes().isEmpty())
                    .map(
                        finding ->
                            finding.withFixes(List.of(finding.fixes().get(0).withCertain(true))))
                    .toList());
    assertEquals(after, fixed.text());
    assertEquals(List.of(), describe(fixture.analyze(after), false));
  }

  /** The same for the fix with this title, which need not be certain. */
  public static void checkFix(String dialect, String title, String before, String after) {
    Fixture fixture = new Fixture(dialect, before);
    List<Fix> fixes =
        fixture.analyze().findings().stream().flatMap(finding -> finding.fixes().stream()).toList();
    Fix fix =
        fixes.stream()
            .filter(one -> one.title().equals(title))
            .findFirst()
            .orElseThrow(() -> new AssertionError("no such fix among " + fixes));
    assertEquals(after, Fixes.apply(fixture.text, fix.edits()));
    assertEquals(List.of(), describe(fixture.analyze(after), false));
  }

  /** The labels that are offered at {@link #CURSOR}. */
  public static List<String> candidates(String dialect, String picture) {
    return new Fixture(dialect, picture)
        .probe().offers().stream()
            .flatMap(offer -> offer.candidates().stream())
            .map(Candidate::label)
            .distinct()
            .toList();
  }

  public FileSource files() {
    return new Overlay(texts, null);
  }

  public Path file() {
    return file;
  }

  public String text() {
    return text;
  }

  public Analysis analyze() {
    return analyze(text);
  }

  public Analysis analyze(String other) {
    return Workspace.forBatch().analyze(Overlay.of(file, other, files()), file, request);
  }

  public Probe probe() {
    assertTrue(cursor >= 0, "the picture has no cursor");
    return Workspace.forBatch().probe(files(), file, request, cursor);
  }

  /** Also applies each fix that is offered, and checks the result again. */
  public void checkFindings() {
    checkFixesCure(analyze());
    List<String> found =
        describe(analyze(), markers.stream().anyMatch(marker -> marker.matches("\\S+ hint .*")));
    List<String> shown = new ArrayList<>();
    for (String finding : found) {
      shown.add(markers.stream().filter(finding::startsWith).findFirst().orElse(finding));
    }
    assertEquals(
        String.join("\n", markers.stream().sorted().toList()),
        String.join("\n", shown.stream().sorted().toList()));
  }

  private void checkFixesCure(Analysis before) {
    for (Finding finding : before.findings()) {
      for (Fix fix : finding.fixes()) {
        Analysis after = analyze(Fixes.apply(text, fix.edits()));
        String said = fix.title() + " gives:\n" + after.text() + describe(after, true);
        assertTrue(after.document().errors().size() <= before.document().errors().size(), said);
        assertTrue(count(after, finding) < count(before, finding), said);
      }
    }
  }

  private static long count(Analysis analysis, Finding like) {
    return analysis.findings().stream()
        .filter(each -> each.code().equals(like.code()) && each.message().equals(like.message()))
        .count();
  }

  /** Each finding as {@code line:column-column severity code: message}. */
  public static List<String> describe(Analysis analysis, boolean hints) {
    Lines lines = new Lines(analysis.text());
    List<String> found = new ArrayList<>();
    for (Finding finding : analysis.findings()) {
      assertNotEquals("internal-error", finding.code(), finding.message() + "; " + finding.help());
      assertTrue(
          CheckPages.page(finding.code()).isPresent(),
          "checks/" + finding.code() + ".md is missing");
      int line = lines.lineOf(finding.span().start());
      int start = lines.columnOf(finding.span().start());
      int end =
          Math.max(
              start + 1,
              Math.min(finding.span().end(), lines.span(line).end()) - lines.span(line).start());
      if (hints || finding.severity() != Severity.HINT) {
        found.add(
            (line + 1)
                + ":"
                + (start + 1)
                + "-"
                + (end + 1)
                + " "
                + finding.severity().word()
                + " "
                + finding.code()
                + ": "
                + finding.message());
      }
    }
    return found;
  }
}
