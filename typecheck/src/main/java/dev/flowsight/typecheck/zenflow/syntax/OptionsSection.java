package dev.flowsight.typecheck.zenflow.syntax;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/** A workflow's {@code options}. */
public final class OptionsSection extends Section {
  /** What a step's failure does to the other steps of its list. */
  public enum FailurePolicy {
    CASCADE,
    SKIP_DEPENDENTS,
    ABORT
  }

  /** The order of steps that become ready together. */
  public enum ReadyOrder {
    DEPENDENCY_FIRST,
    ROUND_ROBIN,
    LEAST_BUSY
  }

  OptionsSection(Node node, boolean json) {
    super(node, json, ZenflowKeys.OPTIONS);
  }

  public OptionalInt maxConcurrency() {
    return key("maxConcurrency").integer();
  }

  public FailurePolicy onStepFailure() {
    return switch (key("onStepFailure").text()) {
      case "skip-dependents" -> FailurePolicy.SKIP_DEPENDENTS;
      case "abort" -> FailurePolicy.ABORT;
      default -> FailurePolicy.CASCADE;
    };
  }

  public ReadyOrder scheduler() {
    return switch (key("scheduler").text()) {
      case "round-robin" -> ReadyOrder.ROUND_ROBIN;
      case "least-busy" -> ReadyOrder.LEAST_BUSY;
      default -> ReadyOrder.DEPENDENCY_FIRST;
    };
  }

  public Optional<Duration> timeout() {
    return key("timeout").duration();
  }

  public Optional<Duration> stepTimeout() {
    return key("stepTimeout").duration();
  }

  public OptionalInt maxRetries() {
    return key("maxRetries").integer();
  }

  public String isolation() {
    return key("isolation").text();
  }
}
