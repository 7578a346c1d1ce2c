package dev.flowsight.runner.ai.people;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The wording of one question on a terminal, and the reading of what is typed. */
final class TerminalDialogue {
  private final Question question;
  private @Nullable String verdict;
  private String complaint = "";

  TerminalDialogue(Question question) {
    this.question = question;
  }

  String opening() {
    StringBuilder text = new StringBuilder("\n");
    if (!question.step().isEmpty()) {
      text.append("[").append(question.step()).append("] ");
    }
    text.append(question.text()).append('\n');
    for (int i = 0; i < question.choices().size(); i++) {
      text.append("  [").append(i + 1).append("] ").append(question.choices().get(i)).append('\n');
    }
    // The text may come from a model, and must not be able to redraw what is being approved.
    return text.toString().replaceAll("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069&&[^\n\t]]", "\uFFFD")
        + prompt();
  }

  String prompt() {
    return complaint
        + switch (question.kind()) {
          case APPROVAL -> verdict == null ? "Approve? [y/n] " : "Feedback (Enter for none): ";
          case PERMISSION -> "Allow? [y/N/a] ";
          case TEXT ->
              question.choices().isEmpty() ? "> " : "Enter choice number or type your answer: ";
          case CHOICE -> "Choose one: ";
          case CHOICES -> "Choose any, separated by commas: ";
        };
  }

  /** The answer, or empty if {@link #prompt} has more to ask. */
  Optional<List<String>> hear(String line) {
    complaint = "";
    return switch (question.kind()) {
      case APPROVAL -> approval(line);
      case PERMISSION -> Optional.of(List.of(permission(line)));
      case TEXT -> Optional.of(List.of(line));
      case CHOICE -> choice(line).map(List::of);
      case CHOICES -> choices(line);
    };
  }

  private Optional<List<String>> approval(String line) {
    if (verdict != null) {
      return Optional.of(List.of(verdict, line));
    }
    switch (line.toLowerCase(Locale.ROOT)) {
      case "y", "yes" -> verdict = Question.APPROVE;
      case "n", "no" -> verdict = Question.REJECT;
      default -> complaint = "Type y or n.\n";
    }
    return Optional.empty();
  }

  private static String permission(String line) {
    return switch (line.toLowerCase(Locale.ROOT)) {
      case "y", "yes" -> Question.APPROVE;
      case "a", "always" -> Question.ALWAYS;
      default -> Question.REJECT;
    };
  }

  private Optional<String> choice(String typed) {
    List<String> choices = question.choices();
    if (choices.contains(typed)) {
      return Optional.of(typed);
    }
    int number = typed.matches("\\d{1,6}") ? Integer.parseInt(typed) : 0;
    if (number >= 1 && number <= choices.size()) {
      return Optional.of(choices.get(number - 1));
    }
    complaint = "Type a choice or its number, from 1 to " + choices.size() + ".\n";
    return Optional.empty();
  }

  private Optional<List<String>> choices(String line) {
    if (question.choices().contains(line)) {
      return Optional.of(List.of(line));
    }
    Set<String> chosen = new LinkedHashSet<>();
    for (String part : line.split(",")) {
      if (!part.isBlank()) {
        Optional<String> one = choice(part.strip());
        if (one.isEmpty()) {
          return Optional.empty();
        }
        chosen.add(one.get());
      }
    }
    return Optional.of(List.copyOf(chosen));
  }
}
