package dev.flowsight.cli.report;

import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Findings with excerpts of the source, for people. */
public final class TextReport {
  private static final int WIDEST = 160;

  private final CheckedFile file;
  private final Places places;
  private final PrintStream out;
  private final boolean colour;

  private record Mark(Span span, String text, boolean primary) {}

  private TextReport(CheckedFile file, PrintStream out, boolean colour) {
    this.file = file;
    this.places = new Places(file.text());
    this.out = out;
    this.colour = colour;
  }

  public static void write(CheckedFile file, PrintStream out, boolean colour) {
    TextReport report = new TextReport(file, out, colour);
    for (Finding finding : file.findings()) {
      report.write(finding);
    }
  }

  private void write(Finding finding) {
    String tone =
        finding.severity() == Severity.ERROR
            ? "1;31"
            : finding.severity() == Severity.WARNING ? "1;33" : "1;36";
    TreeMap<Integer, List<Mark>> byLine = new TreeMap<>();
    add(byLine, new Mark(finding.span(), "", true));
    for (Finding.Label label : finding.labels()) {
      add(byLine, new Mark(label.span(), label.text(), false));
    }
    int start = finding.span().start();
    String margin = " ".repeat(Math.max(2, byLine.lastKey().toString().length()));
    out.println(
        paint(tone, finding.severity().word() + "[" + finding.code() + "]")
            + paint("1", ": " + Terminal.printable(finding.message())));
    out.println(
        margin
            + paint("34", "-->")
            + " "
            + Terminal.printable(file.path())
            + ":"
            + places.line(start)
            + ":"
            + places.column(start));
    out.println(margin + paint("34", " |"));
    int previous = byLine.firstKey();
    for (Map.Entry<Integer, List<Mark>> line : byLine.entrySet()) {
      if (line.getKey() > previous + 1) {
        out.println(paint("34", "..."));
      }
      previous = line.getKey();
      excerpt(line.getKey().toString(), margin, line.getValue(), tone);
    }
    if (!finding.help().isEmpty()) {
      out.println(margin + paint("34", " = ") + "help: " + Terminal.printable(finding.help()));
    }
    for (Fix fix : finding.fixes()) {
      if (!finding.suggests(fix)) {
        out.println(margin + paint("34", " = ") + "fix: " + Terminal.printable(fix.title()));
      }
    }
    out.println();
  }

  private void add(Map<Integer, List<Mark>> byLine, Mark mark) {
    int line = places.line(mark.span().start());
    byLine.putIfAbsent(line, new ArrayList<>());
    List<Mark> marks = Objects.requireNonNull(byLine.get(line));
    int at = marks.size();
    while (at > 0 && marks.get(at - 1).span().start() > mark.span().start()) {
      at--;
    }
    marks.add(at, mark);
  }

  private void excerpt(String number, String margin, List<Mark> marks, String tone) {
    Span line = places.lineAt(marks.get(0).span().start());
    Span window = window(line, marks);
    String before = window.start() > line.start() ? "..." : "";
    String source = before + shown(window) + (window.end() < line.end() ? "..." : "");
    out.println(paint("34", margin.substring(number.length()) + number + " | ") + source);
    String gutter = margin + paint("34", " | ");
    char[] rule = " ".repeat(width(source) + 1).toCharArray();
    List<String> below = new ArrayList<>();
    String beside = "";
    int rightmost = 0;
    for (int i = marks.size() - 1; i >= 0; i--) {
      Mark mark = marks.get(i);
      int from = before.length() + columns(window, mark.span().start());
      int to = Math.max(from + 1, before.length() + columns(window, mark.span().end()));
      for (int column = from; column < to; column++) {
        rule[column] = mark.primary() || rule[column] == '^' ? '^' : '-';
      }
      if (i == marks.size() - 1 && !mark.text().isEmpty()) {
        beside = " " + Terminal.printable(mark.text());
      } else if (!mark.text().isEmpty()) {
        below.add(" ".repeat(from) + Terminal.printable(mark.text()));
      }
      rightmost = Math.max(rightmost, to);
    }
    out.println(gutter + paint(tone, new String(rule, 0, rightmost)) + beside);
    for (String text : below) {
      out.println(gutter + text);
    }
  }

  /** The part of a long line around the fault, such as one line of minified JSON. */
  private Span window(Span line, List<Mark> marks) {
    int focus = marks.get(0).span().start();
    for (Mark mark : marks) {
      focus = mark.primary() ? mark.span().start() : focus;
    }
    int start = Math.max(line.start(), Math.min(focus - WIDEST / 3, line.end() - WIDEST));
    return new Span(whole(start), whole(Math.min(line.end(), start + WIDEST)));
  }

  private int whole(int offset) {
    return offset > 0
            && offset < file.text().length()
            && Character.isLowSurrogate(file.text().charAt(offset))
        ? offset - 1
        : offset;
  }

  private int columns(Span window, int offset) {
    return width(
        shown(new Span(window.start(), Math.max(window.start(), Math.min(offset, window.end())))));
  }

  private String shown(Span span) {
    return Terminal.printable(span.of(file.text()).replace("\t", "    "));
  }

  /** Terminal cells: two for East Asian wide characters and emoji, none for combining marks. */
  private static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      int c = text.codePointAt(i);
      boolean wide =
          (c >= 0x1100 && c <= 0x115f)
              || (c >= 0x2e80 && c <= 0xa4cf)
              || (c >= 0xac00 && c <= 0xd7a3)
              || (c >= 0xf900 && c <= 0xfaff)
              || (c >= 0xff00 && c <= 0xff60)
              || (c >= 0x1f300 && c <= 0x1faff)
              || (c >= 0x20000 && c <= 0x3fffd);
      int type = Character.getType(c);
      width += type == Character.NON_SPACING_MARK || type == Character.FORMAT ? 0 : wide ? 2 : 1;
    }
    return width;
  }

  private String paint(String style, String text) {
    return colour ? "\033[" + style + "m" + text + "\033[0m" : text;
  }
}
