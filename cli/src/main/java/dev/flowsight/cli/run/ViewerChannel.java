package dev.flowsight.cli.run;

import dev.flowsight.diagram.viewer.Viewer;
import dev.flowsight.runner.ai.people.Channel;
import dev.flowsight.runner.ai.people.Question;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Puts a run's questions to whoever has the viewer open. */
record ViewerChannel(Viewer viewer) implements Channel {
  @Override
  public CompletableFuture<List<String>> ask(Question question) {
    List<String> choices = question.choices();
    String text = question.text();
    if (question.kind() == Question.Kind.PERMISSION) {
      choices = List.of(Question.APPROVE, Question.ALWAYS, Question.REJECT);
    } else if (question.kind() == Question.Kind.TEXT && !choices.isEmpty()) {
      text += "\nSuggestions: " + String.join(", ", choices);
      choices = List.of();
    }
    var kind =
        switch (question.kind()) {
          case APPROVAL -> dev.flowsight.diagram.viewer.ViewerQuestion.Kind.APPROVE;
          case TEXT -> dev.flowsight.diagram.viewer.ViewerQuestion.Kind.TEXT;
          case CHOICE, PERMISSION -> dev.flowsight.diagram.viewer.ViewerQuestion.Kind.CHOICE;
          case CHOICES -> dev.flowsight.diagram.viewer.ViewerQuestion.Kind.CHOICES;
        };
    return viewer.ask(
        new dev.flowsight.diagram.viewer.ViewerQuestion(question.step(), kind, text, choices));
  }
}
