package dev.flowsight.typecheck.jigspec.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.keys.JigSpecKeys;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One step: the keys that all steps have, and a view of those of each action. */
public record JigSpecStep(Node node) {
  /** Empty if there is none. */
  public String name() {
    return nameOf(node);
  }

  static String nameOf(Node owner) {
    return owner.get("name").orElse(null) instanceof Scalar name && !name.isNull()
        ? name.text()
        : "";
  }

  public @Nullable Node nameNode() {
    return node.get("name").orElse(null);
  }

  /** The name of a step that has one. */
  public Scalar nameScalar() {
    return node.scalar("name").orElseThrow();
  }

  public @Nullable Entry actionEntry() {
    return node.entry("action").orElse(null);
  }

  public @Nullable Scalar actionScalar() {
    return node.scalar("action").orElse(null);
  }

  /** As it is written; empty if there is none. */
  public String actionWord() {
    return node.text("action").orElse("");
  }

  /** Null unless the docs give the action's keys and outputs. */
  public @Nullable JigSpecAction documentedAction() {
    JigSpecAction action = JigSpecAction.named(actionWord()).orElse(null);
    return action != null && action.isDocumented() ? action : null;
  }

  /** The older docs show {@code parallel} and {@code use} on steps without an action. */
  public boolean isOldForm() {
    return !node.has("action") && (node.has("parallel") || node.has("use"));
  }

  /** The action, or what stands for it in the old form. */
  public String form() {
    return node.text("action").orElse(node.text("use").orElse("parallel"));
  }

  /** The keys that this step may have, by its action. */
  public Type.Struct keys() {
    JigSpecAction action = documentedAction();
    return action == null && isOldForm() ? JigSpecKeys.ofOldFormStep() : JigSpecKeys.ofStep(action);
  }

  /** The entries that are not among {@link #keys}. */
  public List<Entry> unknownEntries() {
    Map<String, Field> known = keys().fields();
    List<Entry> unknown = new ArrayList<>();
    for (Entry entry : node.entries()) {
      if (!known.containsKey(entry.name())) {
        unknown.add(entry);
      }
    }
    return unknown;
  }

  public @Nullable Node input() {
    return node.get("input").orElse(null);
  }

  public List<Entry> inputEntries() {
    return node.entries("input");
  }

  /** Another name for the step's main output; empty if there is none. */
  public String outputAlias() {
    return node.text("output").orElse("");
  }

  public @Nullable Node config() {
    return node.get("config").orElse(null);
  }

  String onError() {
    return node.text("on_error").orElse("");
  }

  public @Nullable StepGate when() {
    Node when = node.get("when").orElse(null);
    return when == null ? null : new StepGate(when);
  }

  public AiSettings ai() {
    return new AiSettings(node);
  }

  public CodeSettings code() {
    return new CodeSettings(node);
  }

  public HumanSettings human() {
    return new HumanSettings(node);
  }

  /** What the step asks a person or a model. */
  public String summary() {
    return node.text(node.has("message") ? "message" : "prompt").orElse("").strip();
  }

  /** What looks like a step anywhere inside one whose keys are not published. */
  public List<JigSpecStep> nestedSteps() {
    List<JigSpecStep> nested = new ArrayList<>();
    if (documentedAction() == null) {
      for (Entry entry : node.entries()) {
        collect(entry.value(), nested);
      }
    }
    return nested;
  }

  private static void collect(Node node, List<JigSpecStep> nested) {
    JigSpecStep step = new JigSpecStep(node);
    if (!step.name().isEmpty() && (node.has("action") || node.has("steps") || step.isOldForm())) {
      nested.add(step);
    }
    for (Entry entry : node.entries()) {
      collect(entry.value(), nested);
    }
    for (Node item : node.items()) {
      collect(item, nested);
    }
  }
}
