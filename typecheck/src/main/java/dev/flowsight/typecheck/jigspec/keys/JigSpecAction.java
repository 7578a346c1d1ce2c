package dev.flowsight.typecheck.jigspec.keys;

import java.util.ArrayList;
import java.util.List;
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

  /** The words of all actions, in the catalogue's order. */
  public static List<String> words() {
    List<String> words = new ArrayList<>();
    for (JigSpecAction action : ALL) {
      words.add(action.word);
    }
    return words;
  }

  /** Whether the docs give its keys and outputs. Only such an action can be run. */
  public boolean isDocumented() {
    return this != LOOP && this != ROUTE && this != PIPELINE;
  }

  public boolean asksPerson() {
    return this == APPROVE || this == INPUT;
  }

  public String word() {
    return word;
  }

  String help() {
    return help;
  }
}
