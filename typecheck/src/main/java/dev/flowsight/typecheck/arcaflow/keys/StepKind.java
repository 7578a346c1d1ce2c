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
   * @param inputs the step's keys whose values it waits for
   * @param enables the stages that need this one to succeed
   * @param precedes the stages that wait until this one has finished or become impossible
   */
  public record Stage(
      String name, List<StageInput> inputs, List<String> enables, List<String> precedes) {}

  private static final List<Stage> PLUGIN_STAGES =
      List.of(
          new Stage(
              "deploy",
              List.of(StageInput.DEPLOY),
              List.of("starting"),
              List.of("deploy_failed", "closed")),
          new Stage(
              "enabling",
              List.of(StageInput.ENABLED),
              List.of("starting", "disabled"),
              List.of("crashed", "closed")),
          new Stage(
              "starting",
              List.of(StageInput.INPUT, StageInput.WAIT_FOR, StageInput.CLOSURE_WAIT_TIMEOUT),
              List.of("running"),
              List.of("crashed", "closed")),
          new Stage("running", List.of(), List.of("outputs"), List.of("crashed", "closed")),
          new Stage(
              "cancelled",
              List.of(StageInput.STOP_IF),
              List.of(),
              List.of("outputs", "crashed", "deploy_failed", "closed")),
          last("outputs"),
          last("deploy_failed"),
          last("disabled"),
          last("crashed"),
          last("closed"));
  private static final List<Stage> FOREACH_STAGES =
      List.of(
          new Stage(
              "enabling",
              List.of(StageInput.ENABLED),
              List.of("execute", "disabled"),
              List.of("closed")),
          new Stage(
              "execute",
              List.of(StageInput.ITEMS, StageInput.PARALLELISM, StageInput.WAIT_FOR),
              List.of("outputs"),
              List.of("failed")),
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

  /** What a key of such a step stands for; none for a key that takes no tags. */
  public Optional<StageInput> inputNamed(String key) {
    for (Stage stage : stages()) {
      for (StageInput input : stage.inputs()) {
        if (input.key().equals(key)) {
          return Optional.of(input);
        }
      }
    }
    return Optional.empty();
  }

  /** The stage that waits for one of this kind's inputs. */
  public String stageFedBy(StageInput input) {
    for (Stage stage : stages()) {
      if (stage.inputs().contains(input)) {
        return stage.name();
      }
    }
    throw new IllegalArgumentException(this + " has no " + input);
  }

  private static Stage last(String name) {
    return new Stage(name, List.of(), List.of(), List.of());
  }
}
