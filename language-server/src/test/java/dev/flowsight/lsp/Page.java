package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Edit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A document that a test's editor has open. */
public final class Page {
  private final Client client;
  private final String uri;
  private String text;
  private int version = 1;

  Page(Client client, String uri, String text) {
    this.client = client;
    this.uri = uri;
    this.text = text;
  }

  public String uri() {
    return uri;
  }

  public String text() {
    return text;
  }

  public Page replace(Span span, String with) {
    Map<String, Object> change = Map.of("range", range(span), "text", with);
    text = text.substring(0, span.start()) + with + text.substring(span.end());
    client.notify(
        "textDocument/didChange",
        Map.of(
            "textDocument",
            Map.of("uri", uri, "version", ++version),
            "contentChanges",
            List.of(change)));
    return this;
  }

  /** Replaces the first occurrence. */
  public Page replace(String old, String with) {
    assertTrue(text.contains(old), old);
    return replace(new Span(text.indexOf(old), text.indexOf(old) + old.length()), with);
  }

  public void close() {
    client.notify("textDocument/didClose", about(Map.of()));
  }

  /** The next diagnostics that are published for the current version. */
  public List<JsonObject> diagnostics() {
    JsonObject published =
        client.await(
            "textDocument/publishDiagnostics",
            params ->
                params.get("uri").getAsString().equals(uri)
                    && new JsonPrimitive(version).equals(params.get("version")));
    return objects(published.get("diagnostics"));
  }

  /** The same without hints, each as its code and the text under it. */
  public List<String> faults() {
    return diagnostics().stream()
        .filter(diagnostic -> diagnostic.get("severity").getAsInt() <= 2)
        .map(diagnostic -> diagnostic.get("code").getAsString() + " " + under(diagnostic))
        .toList();
  }

  public JsonElement ask(String feature) {
    return ask(feature, Map.of());
  }

  public JsonElement ask(String feature, int offset) {
    return ask(feature, Map.of("position", position(offset)));
  }

  public JsonElement ask(String feature, Map<String, ?> more) {
    return client.request("textDocument/" + feature, about(more));
  }

  public Map<String, Object> about(Map<String, ?> more) {
    Map<String, Object> params = new HashMap<>(more);
    params.put("textDocument", Map.of("uri", uri));
    return params;
  }

  public List<JsonObject> actions(Span span, String... only) {
    Map<String, Object> context = Map.of("diagnostics", List.of(), "only", List.of(only));
    return objects(ask("codeAction", Map.of("range", range(span), "context", context)));
  }

  public Map<String, Integer> position(int offset) {
    Lines lines = new Lines(text);
    return Map.of("line", lines.lineOf(offset), "character", lines.columnOf(offset));
  }

  public Map<String, Object> range(Span span) {
    return Map.of("start", position(span.start()), "end", position(span.end()));
  }

  /** The text at something's {@code range}. */
  public String under(JsonObject located) {
    return span(text, located.get("range")).of(text);
  }

  public static Span span(String text, JsonElement range) {
    JsonObject ends = range.getAsJsonObject();
    return new Span(offset(text, ends.get("start")), offset(text, ends.get("end")));
  }

  public static int offset(String text, JsonElement position) {
    JsonObject at = position.getAsJsonObject();
    return new Lines(text).offsetOf(at.get("line").getAsInt(), at.get("character").getAsInt());
  }

  public static List<JsonObject> objects(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  /** What a workspace edit makes of one file's text. */
  public static String edited(String uri, String text, JsonElement workspaceEdit) {
    JsonObject edit = workspaceEdit.getAsJsonObject();
    JsonElement changes = edit.has("changes") ? edit.getAsJsonObject("changes").get(uri) : null;
    for (JsonObject file :
        objects(edit.has("changes") ? new JsonArray() : edit.get("documentChanges"))) {
      if (file.getAsJsonObject("textDocument").get("uri").getAsString().equals(uri)) {
        changes = file.get("edits");
      }
    }
    List<Edit> edits = new ArrayList<>();
    for (JsonObject change : objects(changes == null ? new JsonArray() : changes)) {
      edits.add(new Edit(span(text, change.get("range")), change.get("newText").getAsString()));
    }
    return Fixes.apply(text, edits);
  }
}
