package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * One fault at its exact place.
 *
 * @param code the text of a {@link Code}
 * @param help what to do about it; may be empty
 * @param labels other places that explain it, such as the operands of an operator
 */
public record Finding(
    String code,
    Severity severity,
    Span span,
    String message,
    String help,
    List<Label> labels,
    List<Fix> fixes,
    Mark mark)
    implements Fact {

  /** A related place in the same file. */
  public record Label(Span span, String text) {}

  /** How an editor may draw the text. */
  public enum Mark {
    NONE,
    UNUSED,
    DEPRECATED
  }

  public static Finding of(Severity severity, Code code, Span span, String message) {
    return of(severity, code.text(), span, message);
  }

  public static Finding error(Code code, Span span, String message) {
    return of(Severity.ERROR, code, span, message);
  }

  public static Finding warning(Code code, Span span, String message) {
    return of(Severity.WARNING, code, span, message);
  }

  public static Finding hint(Code code, Span span, String message) {
    return of(Severity.HINT, code, span, message);
  }

  /** For a caller's own kind of finding. The checks of flowsight give a {@link Code}. */
  public static Finding of(Severity severity, String code, Span span, String message) {
    return new Finding(code, severity, span, message, "", List.of(), List.of(), Mark.NONE);
  }

  public static Finding error(String code, Span span, String message) {
    return of(Severity.ERROR, code, span, message);
  }

  public static Finding warning(String code, Span span, String message) {
    return of(Severity.WARNING, code, span, message);
  }

  public static Finding hint(String code, Span span, String message) {
    return of(Severity.HINT, code, span, message);
  }

  public boolean is(Code kind) {
    return code.equals(kind.text());
  }

  public boolean isAny(Collection<Code> kinds) {
    for (Code kind : kinds) {
      if (is(kind)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The same fault at another place, without the help, labels and fixes that fitted the old one.
   */
  public Finding restatedAt(Span place) {
    return of(severity, code, place, message);
  }

  public Finding withMessage(String text) {
    return new Finding(code, severity, span, text, help, labels, fixes, mark);
  }

  public Finding withSeverity(Severity other) {
    return new Finding(code, other, span, message, help, labels, fixes, mark);
  }

  public Finding withHelp(String text) {
    return new Finding(code, severity, span, message, text, labels, fixes, mark);
  }

  public Finding withMark(Mark other) {
    return new Finding(code, severity, span, message, help, labels, fixes, other);
  }

  public Finding withLabel(Span place, String text) {
    List<Label> all = new ArrayList<>(labels);
    all.add(new Label(place, text));
    return new Finding(code, severity, span, message, help, List.copyOf(all), fixes, mark);
  }

  public Finding withFix(Fix fix) {
    List<Fix> all = new ArrayList<>(fixes);
    all.add(fix);
    return new Finding(code, severity, span, message, help, labels, List.copyOf(all), mark);
  }

  public Finding withFixes(List<Fix> others) {
    return new Finding(code, severity, span, message, help, labels, List.copyOf(others), mark);
  }

  /**
   * Adds "did you mean" to the message, and a fix that writes the guess over this span. Where the
   * engine accepts the text, the author may have meant it, so only an error's fix can be certain.
   */
  public Finding suggesting(Spelling.Guess guess) {
    String name = Spelling.quote(guess.name());
    Fix fix =
        new Fix(
            "Change to " + name,
            List.of(new Edit(span, guess.name())),
            false,
            isBare(guess.name()) ? guess : Spelling.Guess.offered(guess.name()));
    Finding asking =
        new Finding(code, severity, span, message + question(guess), help, labels, fixes, mark)
            .withFix(fix);
    return severity == Severity.ERROR ? asking.cannotWork() : asking;
  }

  private static String question(Spelling.Guess guess) {
    return "; did you mean " + Spelling.quote(guess.name()) + "?";
  }

  /**
   * Whether the message already asks what this fix answers, so that a report need not repeat it.
   */
  public boolean suggests(Fix fix) {
    return fix.guess() != null && message.contains(question(fix.guess()));
  }

  /** The text is of no use as it stands, so a guess that has no rival may be applied. */
  public Finding cannotWork() {
    List<Fix> all = new ArrayList<>();
    for (Fix fix : fixes) {
      all.add(fix.guess() != null && fix.guess().alone() ? fix.withCertain(true) : fix);
    }
    return withFixes(all);
  }

  /** Whether it takes the text for a slip of the finger. */
  public boolean hasNearGuess() {
    return !fixes.isEmpty() && fixes.get(0).guess() != null && fixes.get(0).guess().near();
  }

  /** Suggests the nearest of {@code known}; with none near, the help lists them. */
  public Finding suggesting(String written, Collection<String> known) {
    Optional<Spelling.Guess> guess = Spelling.closest(written, known);
    if (guess.isPresent()) {
      return suggesting(guess.get());
    }
    return known.isEmpty() ? this : withHelp("expected " + Spelling.list(known, "or"));
  }

  /** Other names may need quotes where they are written, which a blind edit would not add. */
  private static boolean isBare(String name) {
    for (char c : name.toCharArray()) {
      if (!Character.isLetterOrDigit(c) && "_-$./!".indexOf(c) < 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Span extent() {
    Span all = span;
    for (Label label : labels) {
      all = all.to(label.span());
    }
    for (Fix fix : fixes) {
      for (Edit edit : fix.edits()) {
        all = all.to(edit.span());
      }
    }
    return all;
  }

  @Override
  public Finding shift(int delta) {
    List<Label> movedLabels = new ArrayList<>();
    for (Label label : labels) {
      movedLabels.add(new Label(label.span().shift(delta), label.text()));
    }
    List<Fix> movedFixes = new ArrayList<>();
    for (Fix fix : fixes) {
      movedFixes.add(fix.shift(delta));
    }
    return new Finding(
        code, severity, span.shift(delta), message, help, movedLabels, movedFixes, mark);
  }
}
