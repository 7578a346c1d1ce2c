package dev.flowsight.runner.arcaflow.run;

import dev.flowsight.runner.steps.RunFailure;
import java.util.stream.Stream;

/** A workflow can make none of its outputs. The message gives the cause, then what follows. */
final class NoOutputFailure extends RunFailure {
  private final String causeMessage;

  NoOutputFailure(String causeMessage, String consequence) {
    super(causeMessage + "\nas a result, " + consequence);
    this.causeMessage = causeMessage;
  }

  /** The lines of any failure's message, less what follows from it for its workflow. */
  static Stream<String> causeLines(RunFailure failure) {
    return (failure instanceof NoOutputFailure own ? own.causeMessage + "\n" : failure.message())
        .lines();
  }
}
