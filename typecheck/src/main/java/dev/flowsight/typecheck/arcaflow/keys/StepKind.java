package dev.flowsight.typecheck.arcaflow.keys;

import java.util.List;
import java.util.Optional;

/** The two kinds of step, each with the fixed graph of its stages. */
public enum StepKind {
  PLUGIN,
  FOREACH;

  /**
   * A phase of a step.
   *
   * @param keys the step's keys whose values it waits for
   * @param enables the stages that need this one to succeed
   * @param precedes the stages that wait until this one has finished or become impossible
   */
  public record Stage(
      String name, List<String> keys, List<String> enables, List<String> precedes) {}

  private static final List<Stage> PLUGIN_STAGES =
      List.of(
          stage("deploy", "deploy", "starting", "deploy_failed closed"),
          stage("enabling", "enabled", "starting disabled", "crashed closed"),
          stage("starting", "input wait_for closure_wait_timeout", "running", "crashed closed"),
          stage("running", "", "outputs", "crashed closed"),
          stage("cancelled", "stop_if", "", "outputs crashed deploy_failed closed"),
          last("outputs"),
          last("deploy_failed"),
          last("disabled"),
          last("crashed"),
          last("closed"));
  private static final List<Stage> FOREACH_STAGES =
      List.of(
          stage("enabling", "enabled", "execute disabled", "closed"),
          stage("execute", "items parallelism wait_for", "outputs", "failed"),
          last("outputs"),
          last("failed"),
          last("disabled"),
          last("closed"));

  /** Each stage comes before those that follow it. */
  public List<Stage> stages() {
    return this == PLUGIN ? PLUGIN_STAGES : FOREACH_STAGES;
  }

  /** The stage at which the step's work begins. */
  public String start() {
    return this == PLUGIN ? "starting" : "execute";
  }

  /** The stage that waits for this key of a step; none for a key that takes no tags. */
  public Optional<String> stageFedBy(String key) {
    for (Stage stage : stages()) {
      if (stage.keys().contains(key)) {
        return Optional.of(stage.name());
      }
    }
    return Optional.empty();
  }

  private static Stage stage(String name, String keys, String enables, String precedes) {
    return new Stage(name, words(keys), words(enables), words(precedes));
  }

  private static Stage last(String name) {
    return stage(name, "", "", "");
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
  }
}
