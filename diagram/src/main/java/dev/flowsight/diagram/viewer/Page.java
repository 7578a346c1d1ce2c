package dev.flowsight.diagram.viewer;

import dev.flowsight.diagram.export.Styles;
import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.View;
import dev.flowsight.typecheck.values.Json;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The viewer as one HTML document, whose policy allows its own script and styles and no more. */
public final class Page {
  private static final List<String> STYLES =
      List.of("theme.css", "graph.css", "marks.css", "page.css");

  /** Modules in an order in which they can be joined into one. */
  private static final List<String> SCRIPTS =
      List.of(
          "dom.js",
          "hosts.js",
          "viewport.js",
          "canvas.js",
          "details.js",
          "source.js",
          "questions.js",
          "main.js");

  private Page() {}

  /** For an editor's webview, which talks to the page with {@code postMessage}. */
  public static String embedded() {
    return html(Json.object("host", "editor"), "");
  }

  /** A file that needs no server: it holds the workflow's text and its pictures. */
  public static String offline(Graph graph, View first) {
    return html(Json.object("host", "file", "pictures", StoredPictures.of(graph, first)), "");
  }

  /** With {@code revealsInEditor}, a click goes to the server and not to the page's source pane. */
  static String served(boolean revealsInEditor) {
    return html(
        Json.object("host", "server", "revealsInEditor", revealsInEditor), "; connect-src 'self'");
  }

  private static String html(Map<String, @Nullable Object> setup, String morePolicy) {
    String style = join(STYLES);
    String script = join(SCRIPTS).replaceAll("(?m)^import .*;\n|^export ", "");
    String policy =
        "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src "
            + hash(style)
            + "; script-src "
            + hash(script)
            + morePolicy;
    // The setup holds users' text, so it goes in last and cannot end its element.
    return Styles.file("page.html")
        .replace("{{policy}}", policy)
        .replace("{{style}}", style)
        .replace("{{script}}", script)
        .replace("{{setup}}", Json.compact(setup).replace("<", "\\u003c"));
  }

  private static String join(List<String> names) {
    return String.join("\n", names.stream().map(Styles::file).toList());
  }

  private static String hash(String text) {
    try {
      byte[] sum =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(sum) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
