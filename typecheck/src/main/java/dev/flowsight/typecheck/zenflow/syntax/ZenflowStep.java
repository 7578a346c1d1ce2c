package dev.flowsight.typecheck.zenflow.syntax;

import dev.flowsight.parser.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A view of a step, at the top level or inside a loop. */
public record ZenflowStep(Section keys) {
  static List<ZenflowStep> listIn(Section owner) {
    List<ZenflowStep> steps = new ArrayList<>();
    for (Node item : owner.items("steps")) {
      steps.add(new ZenflowStep(new Section(item, owner.json())));
    }
    return steps;
  }

  public String id() {
    return keys.text("id");
  }

  public String agent() {
    return keys.text("agent");
  }

  public String include() {
    return keys.text("include");
  }

  public String tool() {
    return keys.text("tool");
  }

  /** Repeats included. */
  public List<String> dependsOn() {
    return keys.texts("dependsOn");
  }

  public Optional<Section> loop() {
    return keys.section("loop");
  }

  public boolean isForEach() {
    Optional<Section> loop = loop();
    return loop.isPresent() && loop.get().has("forEach");
  }

  /** None if the step is no loop, or is its own body. */
  public List<ZenflowStep> innerSteps() {
    Optional<Section> loop = loop();
    return loop.isPresent() ? listIn(loop.get()) : List.of();
  }
}
