package dev.flowsight.typecheck.jigspec.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A JigSpec file. Like every view here, it reads its node only when it is asked. Most values may
 * hold templates, so the views give nodes, and null for a key that is absent.
 *
 * @param pipeline the value of that key, or the root of a file that lacks it
 */
public record Workflow(Node root, Node pipeline) {
  /** The view of a file's tree, with its merges applied. */
  public static Workflow of(Node written) {
    Node root = Merges.apply(written);
    return new Workflow(root, root.get("pipeline").orElse(root));
  }

  /** The same for a file that has passed the check, and so has a pipeline. */
  public static Workflow ofChecked(Node written) {
    Node root = Merges.apply(written);
    return new Workflow(root, root.get("pipeline").orElseThrow());
  }

  public @Nullable Entry pipelineEntry() {
    return root.entry("pipeline").orElse(null);
  }

  /** Empty if there is none. */
  public String name() {
    return JigSpecStep.nameOf(pipeline);
  }

  public @Nullable Node input() {
    return pipeline.get("input").orElse(null);
  }

  public List<ShorthandField> inputFields() {
    List<ShorthandField> fields = new ArrayList<>();
    for (Entry entry : pipeline.entries("input")) {
      fields.add(new ShorthandField(entry));
    }
    return fields;
  }

  public @Nullable Node secrets() {
    return pipeline.get("secrets").orElse(null);
  }

  public List<Node> secretNames() {
    return pipeline.items("secrets");
  }

  public @Nullable Node config() {
    return pipeline.get("config").orElse(null);
  }

  public List<Entry> configEntries() {
    return pipeline.entries("config");
  }

  public @Nullable Node stepList() {
    return pipeline.get("steps").orElse(null);
  }

  /** In file order, without those that stand inside another. */
  public List<JigSpecStep> steps() {
    List<JigSpecStep> steps = new ArrayList<>();
    for (Node item : pipeline.items("steps")) {
      steps.add(new JigSpecStep(item));
    }
    return steps;
  }

  public Optional<Entry> outputEntry() {
    return pipeline.entry("output");
  }

  public @Nullable Scalar onError() {
    return pipeline.scalar("on_error").orElse(null);
  }

  /** Whether the run goes on after this step has failed. The step's own choice wins. */
  public boolean continuesAfter(JigSpecStep failed) {
    String own = failed.onError();
    Scalar common = onError();
    return own.equals("continue")
        || (!own.equals("stop") && common != null && common.text().equals("continue"));
  }
}
