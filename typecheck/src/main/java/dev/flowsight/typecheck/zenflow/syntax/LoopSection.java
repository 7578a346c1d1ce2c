package dev.flowsight.typecheck.zenflow.syntax;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A step's {@code loop}. */
public final class LoopSection extends Section {
  LoopSection(Node node, boolean json) {
    super(node, json, ZenflowKeys.LOOP);
  }

  public SectionKey forEachKey() {
    return key("forEach");
  }

  /** The items of a list that is written out; empty for CEL. */
  public Optional<List<?>> listedItems() {
    return forEachKey().value() instanceof Sequence list && data(list) instanceof List<?> items
        ? Optional.of(items)
        : Optional.empty();
  }

  public OptionalInt maxConcurrency() {
    return maxConcurrencyKey().integer();
  }

  public SectionKey maxConcurrencyKey() {
    return key("maxConcurrency");
  }

  public OptionalInt maxIterations() {
    return maxIterationsKey().integer();
  }

  public SectionKey maxIterationsKey() {
    return key("maxIterations");
  }

  public SectionKey untilKey() {
    return key("until");
  }

  public String untilAgent() {
    return untilAgentKey().text();
  }

  public SectionKey untilAgentKey() {
    return key("untilAgent");
  }

  public Optional<Duration> delay() {
    return delayKey().duration();
  }

  public SectionKey delayKey() {
    return key("delay");
  }

  public SectionKey outputModeKey() {
    return key("outputMode");
  }

  /** Whether the step's content is the text of every round, and not only of the last. */
  public boolean isCumulative() {
    return outputModeKey().text().equals("cumulative");
  }

  public SectionKey stepsKey() {
    return key("steps");
  }
}
