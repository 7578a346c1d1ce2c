package dev.flowsight.runner.steps;

import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import java.util.Collection;

/** The workflow may not start: bad input, a missing key, a bad config. The exit code is 2. */
public final class Refusal extends RunFailure {
  public Refusal(String message) {
    super(message);
  }

  /** A refusal of a name, as in {@code a mock has no key "outptu"; did you mean "output"?}. */
  public static Refusal unknown(String start, String name, Collection<String> known) {
    String advice =
        Spelling.closest(name, known)
            .map(guess -> "; did you mean " + Spelling.quote(guess.name()) + "?")
            .orElse(known.isEmpty() ? "" : "; expected " + Spelling.list(known, "or"));
    return new Refusal(start + " " + Spelling.quote(name) + advice);
  }

  /** The refusal that a finding leads to; {@code file} is any place in its file. */
  public static RunFailure of(Finding fault, Location file) {
    String advice =
        fault.is(Code.UNKNOWN_KEY) && !fault.help().isEmpty() ? "; " + fault.help() : "";
    return new Refusal(fault.message() + advice).at(file.at(fault.span()));
  }

  /** The text of a file that a run needs. Refuses a file that could not be read. */
  public static Content.Text unlessReadable(String shown, Content content) {
    if (content instanceof Content.Unreadable unreadable) {
      throw new Refusal("cannot read " + shown + ": " + unreadable.reason());
    }
    return (Content.Text) content;
  }
}
