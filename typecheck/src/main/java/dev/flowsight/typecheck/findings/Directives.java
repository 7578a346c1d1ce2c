package dev.flowsight.typecheck.findings;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Comments;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code # flowsight:} comments of a file. */
public final class Directives {
  private static final String MARK = "flowsight:";

  private final List<Ignore> ignores = new ArrayList<>();
  private final List<Finding> faults = new ArrayList<>();
  private final Document document;
  private @Nullable String dialect;
  private boolean asDocumented;

  private @Nullable CompanionOf companionOf;

  /** A comment such as {@code input-for=workflow.yaml}; {@code span} is that of the path. */
  public record CompanionOf(Companion.Kind kind, String workflow, Span span) {}

  private record Word(String text, Span span) {}

  private record Ignore(Word code, Span covers) {}

  /** {@code dialects} holds the names that {@code dialect=} may take. */
  public Directives(Document document, List<String> dialects) {
    this.document = document;
    if (!document.text().contains(MARK)) {
      return;
    }
    Lines lines = new Lines(document.text());
    for (Span comment : Comments.in(document)) {
      String text = comment.of(document.text());
      if (text.substring(1).stripLeading().startsWith(MARK)) {
        read(
            comment,
            words(comment.start() + text.indexOf(MARK) + MARK.length(), comment.end()),
            lines,
            dialects);
      }
    }
  }

  /** The dialect that a comment names, which may be "none". */
  public @Nullable String dialect() {
    return dialect;
  }

  public boolean asDocumented() {
    return asDocumented;
  }

  public @Nullable CompanionOf companionOf() {
    return companionOf;
  }

  /** Whether a comment is wrong, which is worth saying even if the file is not recognised. */
  public List<Finding> faults() {
    return faults;
  }

  /** Drops the findings that comments silence, and reports the comments that silence nothing. */
  public List<Finding> apply(List<Finding> findings) {
    List<Finding> kept = new ArrayList<>(faults);
    boolean[] used = new boolean[ignores.size()];
    for (Finding finding : findings) {
      boolean silenced = false;
      for (int i = 0; i < used.length; i++) {
        Ignore ignore = ignores.get(i);
        if (ignore.code().text().equals(finding.code())
            && ignore.covers().touches(finding.span().start())) {
          used[i] = true;
          silenced = true;
        }
      }
      if (!silenced) {
        kept.add(finding);
      }
    }
    // While the YAML is broken, the finding may only be out of sight.
    for (int i = 0; i < used.length && document.errors().isEmpty(); i++) {
      if (!used[i]) {
        kept.add(unused(ignores.get(i).code()));
      }
    }
    return kept;
  }

  private static Finding unused(Word code) {
    String name = Spelling.quote(code.text());
    if (CheckPages.page(code.text()).isPresent()) {
      return Finding.warning(
              Code.UNUSED_IGNORE, code.span(), "there is no " + name + " finding here to ignore")
          .withMark(Finding.Mark.UNUSED);
    }
    Finding finding =
        Finding.warning(Code.INVALID_COMMENT, code.span(), "no check is named " + name);
    return Spelling.closest(code.text(), CheckPages.codes())
        .map(finding::suggesting)
        .orElse(finding);
  }

  private void read(Span comment, List<Word> words, Lines lines, List<String> dialects) {
    Word verb = words.isEmpty() ? new Word("", comment) : words.get(0);
    for (Companion.Kind kind : Companion.Kind.values()) {
      String key = kind.word() + "-for=";
      if (verb.text().startsWith(key)) {
        // The path may hold blanks, so it runs to the last word.
        Span path =
            new Span(verb.span().start() + key.length(), words.get(words.size() - 1).span().end());
        companionOf = new CompanionOf(kind, path.of(document.text()), path);
        return;
      }
    }
    if (verb.text().startsWith("dialect=")) {
      String name = verb.text().substring("dialect=".length());
      if (dialects.contains(name)) {
        dialect = name;
      } else {
        Span span = new Span(verb.span().end() - name.length(), verb.span().end());
        faults.add(
            Finding.warning(
                    Code.INVALID_COMMENT, span, "no dialect is named " + Spelling.quote(name))
                .suggesting(name, dialects));
      }
    } else if (verb.text().equals("as-documented")) {
      asDocumented = true;
    } else if (verb.text().equals("ignore") || verb.text().equals("ignore-file")) {
      Span covers =
          verb.text().equals("ignore")
              ? covered(comment, lines)
              : new Span(0, document.text().length());
      for (Word code : words.subList(1, words.size())) {
        ignores.add(new Ignore(code, covers));
      }
      if (words.size() == 1) {
        faults.add(
            Finding.warning(
                Code.INVALID_COMMENT,
                verb.span(),
                "name the checks to ignore, as in \"" + verb.text() + " unknown-key\""));
      }
    } else {
      faults.add(
          Finding.warning(
                  Code.INVALID_COMMENT,
                  verb.span(),
                  "unknown flowsight comment " + Spelling.quote(verb.text()))
              .suggesting(
                  verb.text(),
                  List.of(
                      "ignore",
                      "ignore-file",
                      "as-documented",
                      "dialect=NAME",
                      "input-for=PATH",
                      "mocks-for=PATH",
                      "config-for=PATH",
                      "test-for=PATH")));
    }
  }

  /** Its own line, or the next line with code; and all of a text that starts there. */
  private Span covered(Span comment, Lines lines) {
    int line = lines.lineOf(comment.start());
    while (line + 1 < lines.count()) {
      String text = lines.span(line).of(document.text()).strip();
      if (!text.isEmpty() && !text.startsWith("#")) {
        break;
      }
      line++;
    }
    return withScalars(document.root(), lines.span(line));
  }

  private static Span withScalars(Node node, Span line) {
    if (node.span().end() < line.start() || node.span().start() > line.end()) {
      return line;
    }
    Span all =
        node instanceof Scalar && line.touches(node.span().start()) ? line.to(node.span()) : line;
    for (Entry entry : node.entries()) {
      all = all.to(withScalars(entry.value(), line));
    }
    for (Node item : node.items()) {
      all = all.to(withScalars(item, line));
    }
    return all;
  }

  /** Words end at a blank or comma. A reason may follow {@code --} or a second {@code #}. */
  private List<Word> words(int from, int to) {
    List<Word> words = new ArrayList<>();
    String text = document.text();
    int start = from;
    for (int i = from; i <= to; i++) {
      if (i == to || Character.isWhitespace(text.charAt(i)) || text.charAt(i) == ',') {
        String word = text.substring(start, i);
        if (word.equals("--") || word.startsWith("#")) {
          break;
        }
        if (!word.isEmpty()) {
          words.add(new Word(word, new Span(start, i)));
        }
        start = i + 1;
      }
    }
    return words;
  }
}
