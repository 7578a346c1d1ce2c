package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.flowsight.lsp.documents.TextEdits;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every language's editor tests share. Each test shows only the lines that it changes. */
abstract class LanguageTest {
  @TempDir Path folder;

  /** A valid project, in the notation of {@link Scene}, whose open file has a "steps" key. */
  abstract String project();

  /** The project with {@code old} replaced; "‸" is in {@code marked}. */
  Scene scene(String old, String marked) {
    assertTrue(project().contains(old), old);
    return new Scene(
        folder, project().replaceFirst(Pattern.quote(old), Matcher.quoteReplacement(marked)));
  }

  /** The project with a caret put into text that it already has. */
  Scene at(String marked) {
    return scene(marked.replace("‸", ""), marked);
  }

  /**
   * With {@code old} replaced by {@code typed}, accepting the item gives valid YAML that holds
   * {@code result}; and it is offered just the same below a half-typed line.
   */
  void completes(String old, String typed, String label, String result) {
    try (Scene scene = scene(old, typed)) {
      String accepted = scene.accept(label);
      assertTrue(accepted.contains(result), accepted);
      assertEquals(List.of(), Yaml.parse(accepted).errors(), accepted);
    }
    String marked = project().replaceFirst(Pattern.quote(old), Matcher.quoteReplacement(typed));
    try (Scene scene = new Scene(folder, halfTyped(marked))) {
      assertTrue(scene.accept(label).contains(result));
    }
  }

  List<String> offers(String old, String typed) {
    try (Scene scene = scene(old, typed)) {
      return scene.labels();
    }
  }

  void hovers(String marked, String... words) {
    try (Scene scene = at(marked)) {
      String hover = scene.hover();
      for (String word : words) {
        assertTrue(hover.contains(word), word + " is not in: " + hover);
      }
    }
  }

  /** Marks these pieces of the project, and checks them with and without a half-typed line. */
  void navigates(String... pieces) {
    String picture = project();
    for (String piece : pieces) {
      String plain = piece.replaceAll("[«»⟦⟧]", "");
      assertTrue(picture.contains(plain), plain);
      picture = picture.replace(plain, piece);
    }
    for (String each : List.of(picture, halfTyped(picture))) {
      try (Scene scene = new Scene(folder, each)) {
        scene.checkNavigation();
      }
    }
  }

  void refusesRename(String marked, String name, String words) {
    try (Scene scene = at(marked)) {
      String refusal = scene.renameRefusal(name);
      assertTrue(refusal.contains(words), refusal);
    }
  }

  /** The quick fix and fix-all give the project back, and either ignore comment silences it. */
  void mends(String right, String misspelt) {
    try (Scene clean = new Scene(folder, project());
        Scene scene = scene(right, misspelt)) {
      assertEquals(clean.page.text(), scene.fixed("Change to"));
      Page page = scene.page;
      JsonObject all = page.actions(Span.at(0), "source.fixAll").get(0);
      assertEquals(clean.page.text(), Page.edited(page.uri(), page.text(), all.get("edit")));
      String code = page.faults().get(0).split(" ", -1)[0];
      for (String ignored :
          List.of(
              scene.fixed("Ignore " + code + " here"),
              scene.fixed("Ignore " + code + " in this file"))) {
        assertEquals(List.of(), page.replace(page.text(), ignored).faults(), ignored);
      }
    }
  }

  void colours(String... tokens) {
    try (Scene scene = new Scene(folder, project())) {
      List<String> all = scene.colours();
      assertTrue(all.containsAll(List.of(tokens)), all::toString);
    }
  }

  private static String halfTyped(String picture) {
    return picture.replaceFirst("(?m)^( *)steps:", "$1descr\n$1steps:");
  }

  @Test
  void theProjectIsCleanAndAHalfTypedLineIsItsOnlyFault() {
    try (Scene clean = new Scene(folder, project());
        Scene broken = new Scene(folder, halfTyped(project()))) {
      assertEquals(List.of(), clean.page.faults());
      assertEquals(List.of("yaml-syntax descr"), broken.page.faults());
      assertEquals(clean.outline(), broken.outline());
      assertEquals(clean.colours(), broken.colours());
    }
  }

  @Test
  void eachStepFoldsAndIsSelectedAndFound() {
    try (Scene scene = new Scene(folder, project())) {
      Page page = scene.page;
      Path file = Path.of(URI.create(page.uri()));
      Lines lines = new Lines(page.text());
      List<String> folds =
          Page.objects(page.ask("foldingRange")).stream()
              .map(range -> range.get("startLine") + "-" + range.get("endLine"))
              .toList();
      List<Symbol> steps =
          Workspace.forBatch()
              .analyze(Disk.FILES, file, Request.DEFAULT)
              .model()
              .symbols(SymbolId.Kind.STEP, "");
      assertTrue(steps.size() > 1);
      for (Symbol step : steps) {
        int first = lines.lineOf(step.whole().start());
        int last = lines.lineOf(step.whole().end());
        assertTrue(first == last || folds.contains(first + "-" + last), step.id() + " " + folds);

        Map<String, ?> at = Map.of("positions", List.of(page.position(step.name().start())));
        List<String> grown = new ArrayList<>();
        for (JsonObject range = Page.objects(page.ask("selectionRange", at)).get(0);
            range != null;
            range = range.getAsJsonObject("parent")) {
          grown.add(page.under(range));
        }
        assertEquals(step.id().name(), grown.get(0));
        assertTrue(grown.contains(step.whole().of(page.text())), grown::toString);

        assertTrue(
            Page.objects(
                    scene.client.request("workspace/symbol", Map.of("query", step.id().name())))
                .stream()
                .map(symbol -> symbol.getAsJsonObject("location"))
                .anyMatch(
                    place ->
                        place.get("uri").getAsString().equals(page.uri())
                            && Page.span(page.text(), place.get("range")).contains(step.name())));
      }
    }
  }

  /** Seeded: whatever was typed before, the findings and the model are those of a fresh start. */
  @Test
  void incrementalAnalysisEqualsAFreshOne() {
    try (Scene scene = new Scene(folder, project())) {
      Path file = Path.of(URI.create(scene.page.uri()));
      Request request =
          Request.DEFAULT.withFallback(
              Workspace.forBatch().analyze(Disk.FILES, file, Request.DEFAULT).dialect());
      Workspace kept = Workspace.forEditing();
      Random random = new Random(4);
      String text = scene.page.text();
      for (int edit = 0; edit < 400; edit++) {
        text = Typist.edit(edit % 5 == 0 ? scene.page.text() : text, random);
        FileSource files = Overlay.of(file, text, Disk.FILES);
        Analysis incremental = kept.analyze(files, file, request);
        Analysis fresh = Workspace.forBatch().analyze(files, file, request);
        assertEquals(fresh.findings(), incremental.findings(), text);
        assertEquals(fresh.model(), incremental.model(), text);
        assertTrue(
            fresh.findings().stream().noneMatch(finding -> finding.code().equals("internal-error")),
            text + fresh.findings());
      }
    }
  }

  /** Seeded: no request fails, wherever the caret is and however broken the text. */
  @Test
  void everyFeatureAnswersInDamagedText() {
    try (Scene scene = new Scene(folder, project())) {
      Page page = scene.page;
      String original = page.text();
      Random random = new Random(5);
      for (int edit = 0; edit < 60; edit++) {
        String text = Typist.edit(edit % 3 == 0 ? original : page.text(), random);
        Edit change = TextEdits.between(page.text(), text);
        page.replace(change.span(), change.text());
        int caret = change.span().start() + change.text().length();
        for (String feature :
            List.of(
                "completion",
                "hover",
                "signatureHelp",
                "definition",
                "references",
                "documentHighlight",
                "documentSymbol",
                "foldingRange",
                "documentLink",
                "semanticTokens/full",
                "inlayHint",
                "codeAction",
                "codeLens")) {
          page.ask(feature, caret);
        }
        page.ask("selectionRange", Map.of("positions", List.of(page.position(caret))));
        assertFalse(page.diagnostics().toString().contains("internal-error"), text);
      }
    }
  }
}
