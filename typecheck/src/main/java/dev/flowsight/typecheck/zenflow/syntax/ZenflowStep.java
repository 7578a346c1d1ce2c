package dev.flowsight.typecheck.zenflow.syntax;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A step, at the top level or inside a loop. */
public final class ZenflowStep extends Section {
  private final boolean inner;

  private ZenflowStep(Node node, boolean json, boolean inner) {
    super(node, json, ZenflowKeys.STEP);
    this.inner = inner;
  }

  static List<ZenflowStep> listUnder(SectionKey key, boolean json, boolean inner) {
    List<ZenflowStep> steps = new ArrayList<>();
    for (Node item : key.items()) {
      steps.add(new ZenflowStep(item, json, inner));
    }
    return steps;
  }

  /** At the top level, zenflow drops invisible characters from it. */
  public String id() {
    return inner ? idKey().text() : PromptText.sanitized(idKey().text());
  }

  public SectionKey idKey() {
    return key("id");
  }

  public String agent() {
    return agentKey().text();
  }

  public SectionKey agentKey() {
    return key("agent");
  }

  public String instructions() {
    return instructionsKey().text();
  }

  public SectionKey instructionsKey() {
    return key("instructions");
  }

  /** As zenflow reads them, repeats included. */
  public List<String> dependsOn() {
    return dependsOnKey().texts();
  }

  public SectionKey dependsOnKey() {
    return key("dependsOn");
  }

  /** The dependencies as the author meant them, so that a slip in the key is only one fault. */
  public List<Scalar> intendedDependencies() {
    List<Scalar> names = new ArrayList<>();
    Node value = dependsOnKey().value();
    value = value != null ? value : key("depends_on").value();
    if (value != null) {
      for (Node name : value instanceof Scalar ? List.of(value) : value.items()) {
        if (name instanceof Scalar scalar) {
          names.add(scalar);
        }
      }
    }
    return names;
  }

  /** The texts of {@link #intendedDependencies}, in a new list. */
  public List<String> intendedDependencyIds() {
    List<String> ids = new ArrayList<>();
    for (Scalar name : intendedDependencies()) {
      ids.add(name.text());
    }
    return ids;
  }

  public List<String> contextFiles() {
    return contextFilesKey().texts();
  }

  public SectionKey contextFilesKey() {
    return key("contextFiles");
  }

  public String model() {
    return modelKey().text();
  }

  public SectionKey modelKey() {
    return key("model");
  }

  public Optional<Duration> timeout() {
    return key("timeout").duration();
  }

  public OptionalInt retries() {
    return key("retries").integer();
  }

  public OptionalInt maxRetries() {
    return maxRetriesKey().integer();
  }

  public SectionKey maxRetriesKey() {
    return key("maxRetries");
  }

  public SectionKey conditionKey() {
    return key("condition");
  }

  public String include() {
    return includeKey().text();
  }

  public SectionKey includeKey() {
    return key("include");
  }

  public String tool() {
    return toolKey().text();
  }

  public SectionKey toolKey() {
    return key("tool");
  }

  public SectionKey toolInputKey() {
    return key("toolInput");
  }

  public SectionKey loopKey() {
    return key("loop");
  }

  public Optional<LoopSection> loop() {
    return loopKey().value() instanceof Mapping loop
        ? Optional.of(new LoopSection(loop, isJson()))
        : Optional.empty();
  }

  public boolean isForEach() {
    Optional<LoopSection> loop = loop();
    return loop.isPresent() && loop.get().forEachKey().isGiven();
  }

  /** None if the step is no loop, or is its own body. */
  public List<ZenflowStep> innerSteps() {
    Optional<LoopSection> loop = loop();
    return loop.isPresent() ? listUnder(loop.get().stepsKey(), isJson(), true) : List.of();
  }
}
