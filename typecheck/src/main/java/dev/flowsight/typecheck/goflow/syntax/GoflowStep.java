package dev.flowsight.typecheck.goflow.syntax;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.keys.GoflowKeys;
import dev.flowsight.typecheck.structure.GoMapping;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.values.Durations;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One item of {@code steps}. An accessor that ends in Scalar, Node or Entry also has the place. */
public record GoflowStep(Node node) {
  /** The key that fixes add to. */
  public static final String DEPENDS_ON = "depends_on";

  public String id() {
    return GoMapping.text(node, "id");
  }

  /** Null if the id is absent, empty or no scalar. */
  public @Nullable Scalar idScalar() {
    return GoMapping.scalar(node, "id");
  }

  public @Nullable Node idNode() {
    return node.get("id").orElse(null);
  }

  /** Whether another key seems meant as the id. */
  public boolean hasMisspeltId() {
    return node.has("name") || GoMapping.misspelt(node, "id") != null;
  }

  public String agent() {
    return GoMapping.text(node, "agent");
  }

  /** Null if the agent is absent, empty or no scalar. */
  public @Nullable Scalar agentScalar() {
    return GoMapping.scalar(node, "agent");
  }

  public @Nullable Node agentNode() {
    return node.get("agent").orElse(null);
  }

  public String prompt() {
    return GoMapping.text(node, "prompt");
  }

  /** Null if the prompt is absent, empty or no scalar. */
  public @Nullable Scalar promptScalar() {
    return GoMapping.scalar(node, "prompt");
  }

  public @Nullable Node promptNode() {
    return node.get("prompt").orElse(null);
  }

  /** The place of one of the step's values, or of the step if it lacks that. */
  public Span spanOf(@Nullable Node value) {
    return (value == null ? node : value).span();
  }

  public List<String> dependsOn() {
    return GoMapping.texts(node, DEPENDS_ON);
  }

  /** Null if the list is not given. */
  public @Nullable Node dependsOnNode() {
    return GoMapping.given(node, DEPENDS_ON);
  }

  /** The names under a key that seems meant as {@code depends_on}; null if there is no such key. */
  public @Nullable List<String> misspeltDependsOn() {
    Field list = Objects.requireNonNull(GoflowKeys.UPSTREAM.step().fields().get(DEPENDS_ON));
    for (Entry entry : node.entries()) {
      if (list.mistakes().contains(entry.name())) {
        return GoMapping.texts(node, entry.name());
      }
    }
    Entry near = GoMapping.misspelt(node, DEPENDS_ON);
    return near == null ? null : GoMapping.texts(node, near.name());
  }

  public @Nullable StepCondition condition() {
    Entry entry = node.entry("condition").orElse(null);
    return entry == null || GoMapping.isNull(entry.value()) ? null : new StepCondition(entry);
  }

  public String model() {
    return GoMapping.text(node, "model");
  }

  /** Null for no limit. */
  public @Nullable Duration timeout() {
    return timeLimit(GoMapping.text(node, "timeout"));
  }

  /** goflow takes anything but a positive duration for no limit, which is null here. */
  public static @Nullable Duration timeLimit(String written) {
    Duration limit = Durations.parse(written).orElse(Duration.ZERO);
    return limit.isNegative() || limit.isZero() ? null : limit;
  }

  public int retryCount() {
    return Math.max(0, GoMapping.integer(node, "retry_count"));
  }

  /** The step's own choice, or else the workflow's. */
  public boolean interactive(boolean byDefault) {
    return GoMapping.flag(node, "interactive", byDefault);
  }

  public List<String> extraDirs() {
    return GoMapping.texts(node, "extra_dirs");
  }
}
