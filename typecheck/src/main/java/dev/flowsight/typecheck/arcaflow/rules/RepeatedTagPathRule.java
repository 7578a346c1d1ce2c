package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds two tags of a step that would get the same node in the engine's graph. Each tag but !expr
 * gets one, named by its stage and inner path alone.
 */
public final class RepeatedTagPathRule {
  private final Lowering lower;
  private final Map<String, Tag> byNodeName = new HashMap<>();

  private RepeatedTagPathRule(Lowering lower) {
    this.lower = lower;
  }

  public static void check(Lowering lower, ArcaflowStep step) {
    var rule = new RepeatedTagPathRule(lower);
    for (Map.Entry<StageInput, TaggedValue> input : step.values().entrySet()) {
      if (input.getKey() != StageInput.STOP_IF) {
        rule.visit(input.getValue(), step.kind().stageFedBy(input.getKey()));
      }
    }
  }

  private void visit(TaggedValue value, String path) {
    Tag tag = value.node().tag();
    if (value instanceof TaggedValue.Fields fields) {
      fields.fields().forEach((key, child) -> visit(child, path + "." + key));
    } else if (value instanceof TaggedValue.Items list) {
      for (int i = 0; i < list.items().size(); i++) {
        visit(list.items().get(i), path + "." + i);
      }
    } else if (tag != null && Tags.isTagged(value.node()) && !tag.name().equals("!expr")) {
      Tag first = byNodeName.putIfAbsent(path, tag);
      if (first != null) {
        lower.add(
            Finding.error(
                    Code.ENGINE_DEFECT,
                    tag.span(),
                    "the engine refuses two such tags at the same path under two keys of a step")
                .withLabel(first.span(), "the other")
                .withHelp("put the one in wait_for under a key with another name"));
      }
    }
  }
}
