package dev.flowsight.diagram.layout;

import dev.flowsight.diagram.graph.GraphNode;
import dev.flowsight.diagram.graph.VisibleText;
import java.util.ArrayList;
import java.util.List;

/**
 * The text in a node and the room that it needs. Widths are upper estimates for Arial and the fonts
 * that share its metrics, so a layout needs no installed font and is the same everywhere.
 */
public record NodeLabel(List<String> name, String caption) {
  private static final double NAME_SIZE = 13;
  public static final double CAPTION_SIZE = 11;
  public static final double LINE_HEIGHT = 16;
  public static final double PADDING = 13;

  /** The room for a group's fold button. */
  public static final double BUTTON = 22;

  private static final double WIDEST_LINE = 230;
  private static final int LONGEST_NAME = 120;
  private static final int LONGEST_CAPTION = 36;
  private static final int LONGEST_PATH = 26;

  public static NodeLabel of(GraphNode node) {
    String caption = node.caption().equals(node.name()) ? "" : node.caption();
    if (caption.length() > LONGEST_PATH) {
      // The end of an image's name or a path says the most.
      caption =
          VisibleText.shortened(caption.replaceAll("(?<!\\S)\\S+/(?=\\S)", ""), LONGEST_CAPTION);
    }
    caption = VisibleText.line(caption);
    if (node.folded() > 0) {
      caption += (caption.isEmpty() ? "" : " · ") + node.folded() + " inside";
    }
    return new NodeLabel(wrap(VisibleText.shortened(node.name(), LONGEST_NAME)), caption);
  }

  double width() {
    double widest = 0.94 * width(caption, CAPTION_SIZE);
    for (String line : name) {
      widest = Math.max(widest, width(line, NAME_SIZE));
    }
    return Math.ceil(widest) + 2 * PADDING;
  }

  public double height() {
    return LINE_HEIGHT * (name.size() + (caption.isEmpty() ? 0 : 1)) + 16;
  }

  public static double width(String text, double size) {
    return size * text.codePoints().mapToDouble(NodeLabel::ems).sum();
  }

  private static double ems(int c) {
    if (c > 0xffff || (c >= 0x2600 && c < 0x2c00)) {
      return 1.35;
    } else if (c >= 0x2000 || "mMW@%".indexOf(c) >= 0) {
      return 1;
    } else if ("ijlI.,'|/\\ ".indexOf(c) >= 0) {
      return 0.29;
    } else if ("frt()[]{}-:;!`*".indexOf(c) >= 0) {
      return 0.38;
    } else if (c > 0x7f || c == 'w' || c == '&' || Character.isUpperCase(c)) {
      return 0.78;
    }
    return 0.6;
  }

  /** Breaks after a separator where there is one. */
  private static List<String> wrap(String text) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    int lastBreak = 0;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      int next = i + Character.charCount(c);
      if (width(text.substring(start, next), NAME_SIZE) > WIDEST_LINE) {
        int end = lastBreak > start ? lastBreak : i;
        lines.add(text.substring(start, end));
        start = end;
      }
      if (" _-./".indexOf(c) >= 0) {
        lastBreak = next;
      }
      i = next;
    }
    lines.add(text.substring(start));
    return List.copyOf(lines);
  }
}
