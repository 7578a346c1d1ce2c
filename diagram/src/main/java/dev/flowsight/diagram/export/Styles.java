package dev.flowsight.diagram.export;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The viewer's files. Exported pictures share its colours and its style sheet for graphs. */
public final class Styles {
  private Styles() {}

  public static String file(String name) {
    try (InputStream in = Styles.class.getResourceAsStream("/viewer/" + name)) {
      byte[] bytes = Objects.requireNonNull(in, name).readAllBytes();
      // A browser hashes inline text after it has changed CRLF to LF.
      return new String(bytes, StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** With each colour written out, since many programs that read SVG know no CSS variables. */
  static String graph(boolean dark) {
    String css = file("graph.css").replaceAll("(?s)/\\*.*?\\*/", "").replaceAll("\\s+", " ");
    // The light colours come first in the file, then the dark ones.
    String[] themes = file("theme.css").split("}");
    Matcher colour = Pattern.compile("(--[a-z-]+): (#\\w+);").matcher(themes[dark ? 1 : 0]);
    while (colour.find()) {
      css = css.replace("var(" + colour.group(1) + ")", colour.group(2));
    }
    return css.strip();
  }
}
