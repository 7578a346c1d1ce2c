package dev.flowsight.runner.ai.agents;

import dev.flowsight.runner.ai.people.Question;
import dev.flowsight.runner.mocks.Mock;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.values.Json;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Answers a question from the mock file; without an entry it approves or takes the first choice.
 */
final class MockPerson {
  private MockPerson() {}

  /** Empty for {@code timeout: true}. */
  static Optional<List<String>> answer(Mock mock, Question question) {
    if (Boolean.TRUE.equals(mock.fields().get("timeout"))) {
      return Optional.empty();
    }
    Object given = mock.fields().get("answer");
    if (question.kind() == Question.Kind.APPROVAL || question.kind() == Question.Kind.PERMISSION) {
      return Optional.of(List.of(verdict(mock, given), mock.text("feedback").orElse("")));
    }
    List<String> choices = question.choices();
    if (given == null) {
      return Optional.of(List.of(choices.isEmpty() ? "mock answer" : choices.get(0)));
    }
    List<String> answer =
        (given instanceof List<?> list ? list : List.of(given))
            .stream().map(String::valueOf).toList();
    if (question.kind() != Question.Kind.CHOICES && answer.size() != 1) {
      throw new RunFailure("this question takes one answer").at(mock.place());
    }
    if (question.kind() != Question.Kind.TEXT && !choices.containsAll(answer)) {
      throw new RunFailure("the mock's answer must be among " + Json.compact(choices))
          .at(mock.place());
    }
    return Optional.of(answer);
  }

  private static String verdict(Mock mock, @Nullable Object given) {
    return switch (Objects.toString(given, "true")) {
      case "true", "yes", "approve" -> Question.APPROVE;
      case "false", "no", "reject" -> Question.REJECT;
      default ->
          throw new RunFailure("the answer to an approval is true or false").at(mock.place());
    };
  }
}
