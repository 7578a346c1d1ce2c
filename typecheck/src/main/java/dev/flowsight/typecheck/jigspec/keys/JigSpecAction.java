package dev.flowsight.typecheck.jigspec.keys;

import dev.flowsight.parser.yaml.Node;
import java.util.Optional;

/** The actions of the catalogue. */
public enum JigSpecAction {
  AI("ai", "Sends a prompt to a model."),
  CODE("code", "Runs JavaScript in Node.js."),
  APPROVE("human/approve", "Asks a person to approve or reject."),
  INPUT("human/input", "Asks a person for text or a choice."),
  LOOP("loop", "Repeats a step. Its keys are not published."),
  ROUTE("route", "Picks one of several branches. Its keys are not published."),
  PIPELINE("pipeline/run", "Runs another pipeline. Its keys are not published.");

  private static final JigSpecAction[] ALL = values();

  private final String word;
  private final String help;

  JigSpecAction(String word, String help) {
    this.word = word;
    this.help = help;
  }

  public static Optional<JigSpecAction> named(String word) {
    for (JigSpecAction action : ALL) {
      if (action.word.equals(word)) {
        return Optional.of(action);
      }
    }
    return Optional.empty();
  }

  /** A step's action, if the docs give its keys and outputs. Only such a step can be run. */
  public static Optional<JigSpecAction> documented(Node step) {
    JigSpecAction action = named(step.text("action").orElse("")).orElse(LOOP);
    return action == LOOP || action == ROUTE || action == PIPELINE
        ? Optional.empty()
        : Optional.of(action);
  }

  public String word() {
    return word;
  }

  String help() {
    return help;
  }
}
