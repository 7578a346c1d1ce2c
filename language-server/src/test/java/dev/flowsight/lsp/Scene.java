package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.flowsight.lsp.features.SemanticColours;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Token;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A small project in one picture. "‸" is the caret, "⟦name⟧" a declaration and "«name»" a use of
 * it. A line "//- path" starts another file. The first file is open; the others are only on disk.
 */
final class Scene implements AutoCloseable {
  final Client client;
  final Page page;
  private final Path folder;
  private final Map<String, String> texts = new LinkedHashMap<>();
  private final List<Mark> marks = new ArrayList<>();
  private int caret = -1;

  private record Mark(String uri, Span span, boolean declares) {}

  Scene(Path parent, String picture) {
    this(parent, picture, Client.MODERN);
  }

  Scene(Path parent, String picture, String capabilities) {
    try {
      folder = Files.createTempDirectory(parent, "scene");
      for (String part :
          (picture.startsWith("//- ") ? picture : "//- main.yaml\n" + picture)
              .substring(4)
              .split("(?m)^//- ")) {
        Path file = folder.resolve(part.substring(0, part.indexOf('\n')));
        String uri = file.toUri().toString();
        texts.put(uri, unmarked(uri, part.substring(part.indexOf('\n') + 1)));
        Files.createDirectories(file.getParent());
        Files.writeString(file, texts.get(uri));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    client = Client.in(folder, capabilities, "{}");
    String first = texts.keySet().iterator().next();
    page = client.open(first, texts.get(first));
  }

  private String unmarked(String uri, String marked) {
    StringBuilder text = new StringBuilder();
    int start = 0;
    for (char c : marked.toCharArray()) {
      switch (c) {
        case '‸' -> caret = text.length();
        case '«', '⟦' -> start = text.length();
        case '»', '⟧' -> marks.add(new Mark(uri, new Span(start, text.length()), c == '⟧'));
        default -> text.append(c);
      }
    }
    return text.toString();
  }

  Path path(String name) {
    return folder.resolve(name);
  }

  JsonElement ask(String feature) {
    return page.ask(feature, caret);
  }

  /** In the order that an editor shows them. */
  List<JsonObject> items() {
    List<JsonObject> items =
        new ArrayList<>(Page.objects(ask("completion").getAsJsonObject().get("items")));
    items.sort(
        Comparator.comparing(
            item -> item.get(item.has("sortText") ? "sortText" : "label").getAsString()));
    return items;
  }

  List<String> labels() {
    return items().stream().map(item -> item.get("label").getAsString()).toList();
  }

  /** The text after accepting an item, with the tab stops of a snippet left empty. */
  String accept(String label) {
    JsonObject item =
        items().stream()
            .filter(each -> each.get("label").getAsString().equals(label))
            .findFirst()
            .orElseThrow(
                () ->
                    new AssertionError("no " + label + " in " + labels() + " for\n" + page.text()));
    JsonObject edit = item.getAsJsonObject("textEdit");
    String text = edit.get("newText").getAsString();
    if (item.has("insertTextFormat")) {
      text = text.replaceAll("(?<!\\\\)\\$\\d+", "").replaceAll("\\\\(.)", "$1");
    }
    Span span = Page.span(page.text(), edit.get("range"));
    assertTrue(span.touches(caret), "an editor drops an item that is not at the caret");
    return page.text().substring(0, span.start()) + text + page.text().substring(span.end());
  }

  String hover() {
    JsonElement hover = ask("hover");
    return hover.isJsonNull()
        ? ""
        : hover.getAsJsonObject().getAsJsonObject("contents").get("value").getAsString();
  }

  /** The file's name and the text that go-to-definition leads to. */
  String definition() {
    JsonObject location = Page.objects(ask("definition")).get(0);
    String uri = location.get("uri").getAsString();
    return uri.substring(uri.lastIndexOf('/') + 1)
        + " "
        + Page.span(texts.get(uri), location.get("range")).of(texts.get(uri));
  }

  String renameRefusal(String name) {
    Map<String, Object> params =
        page.about(Map.of("position", page.position(caret), "newName", name));
    JsonObject reply = client.reply(client.start("textDocument/rename", params));
    assertTrue(reply.has("error"), reply::toString);
    return reply.getAsJsonObject("error").get("message").getAsString();
  }

  /** From every mark in the open file, each feature finds exactly the marks. */
  void checkNavigation() {
    Set<String> all = shown(marks.stream());
    for (Mark mark : marks.stream().filter(each -> each.uri().equals(page.uri())).toList()) {
      Map<String, Integer> at = page.position(mark.span().start());
      if (!mark.declares()) {
        assertEquals(
            shown(marks.stream().filter(Mark::declares)),
            found(page.ask("definition", Map.of("position", at))));
      }
      assertEquals(
          all,
          found(
              page.ask(
                  "references",
                  Map.of("position", at, "context", Map.of("includeDeclaration", true)))));
      assertEquals(
          shown(marks.stream().filter(each -> each.uri().equals(page.uri()))),
          found(page.ask("documentHighlight", Map.of("position", at))));
      JsonObject prepared = page.ask("prepareRename", Map.of("position", at)).getAsJsonObject();
      assertEquals(mark.span(), Page.span(page.text(), prepared.get("range")));
      JsonElement edit = page.ask("rename", Map.of("position", at, "newName", "renamed"));
      texts.forEach((uri, text) -> assertEquals(renamed(uri, text), Page.edited(uri, text, edit)));
    }
  }

  private String renamed(String uri, String text) {
    return Fixes.apply(
        text,
        marks.stream()
            .filter(mark -> mark.uri().equals(uri))
            .map(mark -> new Edit(mark.span(), "renamed"))
            .toList());
  }

  private Set<String> found(JsonElement locations) {
    return shown(
        Page.objects(locations).stream()
            .map(
                location -> {
                  String uri = location.has("uri") ? location.get("uri").getAsString() : page.uri();
                  return new Mark(uri, Page.span(texts.get(uri), location.get("range")), false);
                }));
  }

  private Set<String> shown(Stream<Mark> some) {
    return some.map(
            mark -> {
              Lines lines = new Lines(texts.get(mark.uri()));
              int start = mark.span().start();
              return "%s:%d:%d %s"
                  .formatted(
                      mark.uri().substring(mark.uri().lastIndexOf('/') + 1),
                      lines.lineOf(start) + 1,
                      lines.columnOf(start) + 1,
                      mark.span().of(texts.get(mark.uri())));
            })
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Each semantic token as "text:type". */
  List<String> colours() {
    JsonArray data = page.ask("semanticTokens/full").getAsJsonObject().getAsJsonArray("data");
    List<String> tokens = new ArrayList<>();
    int line = 0;
    int column = 0;
    for (int i = 0; i < data.size(); i += 5) {
      line += data.get(i).getAsInt();
      column = data.get(i + 1).getAsInt() + (data.get(i).getAsInt() == 0 ? column : 0);
      int start = new Lines(page.text()).offsetOf(line, column);
      String type = SemanticColours.tokenType(Token.Kind.values()[data.get(i + 3).getAsInt()]);
      tokens.add(page.text().substring(start, start + data.get(i + 2).getAsInt()) + ":" + type);
    }
    return tokens;
  }

  /** The text with its inlay hints written in. */
  String withInlays() {
    List<Edit> edits = new ArrayList<>();
    Map<String, Object> all = Map.of("range", page.range(new Span(0, page.text().length())));
    for (JsonObject hint : Page.objects(page.ask("inlayHint", all))) {
      edits.add(
          Edit.insert(
              Page.offset(page.text(), hint.get("position")),
              "‹" + hint.get("label").getAsString() + "›"));
    }
    return Fixes.apply(page.text(), edits);
  }

  /** The symbols' names, with each one's children in brackets. */
  String outline() {
    return outline(page.ask("documentSymbol"));
  }

  private static String outline(JsonElement symbols) {
    return Page.objects(symbols).stream()
        .map(
            symbol ->
                (symbol.get("name").getAsString() + "[" + outline(symbol.get("children")) + "]")
                    .replace("[]", ""))
        .collect(Collectors.joining(" "));
  }

  List<String> links() {
    return Page.objects(page.ask("documentLink")).stream()
        .map(
            link ->
                page.under(link)
                    + " -> "
                    + folder.relativize(Path.of(URI.create(link.get("target").getAsString()))))
        .toList();
  }

  /** The text after the action at the caret whose title starts so. */
  String fixed(String title) {
    List<JsonObject> actions = page.actions(Span.at(caret));
    JsonObject action =
        actions.stream()
            .filter(each -> each.get("title").getAsString().startsWith(title))
            .findFirst()
            .orElseThrow(() -> new AssertionError("no \"" + title + "\" in " + actions));
    return Page.edited(page.uri(), page.text(), action.get("edit"));
  }

  @Override
  public void close() {
    client.close();
  }
}
