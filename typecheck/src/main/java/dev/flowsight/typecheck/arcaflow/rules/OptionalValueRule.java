package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.context.AssuredResults;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.Map;

/** Finds an optional tag in a place that cannot be left out. */
public final class OptionalValueRule {
  private final Lowering lower;
  private final AssuredResults assured;

  public OptionalValueRule(Lowering lower, AssuredResults assured) {
    this.lower = lower;
    this.assured = assured;
  }

  /** Checks the value of a key, and all that is inside it. */
  public void check(TaggedValue value, Field key) {
    if (key.required() && key.defaultText() == null) {
      report(value, Spelling.quote(key.name()) + " is required");
    }
    inside(value, key.type());
  }

  private void inside(TaggedValue value, Type expected) {
    Type type = Types.resolve(expected);
    if (value instanceof TaggedValue.Fields mapping) {
      Map<String, Field> declared = ScopeTypes.fieldsFor(value.node(), type);
      for (Map.Entry<String, TaggedValue> entry : mapping.fields().entrySet()) {
        Field field = declared.get(entry.getKey());
        if (field != null) {
          check(entry.getValue(), field);
        } else {
          inside(entry.getValue(), type instanceof Type.MapOf map ? map.values() : Type.UNKNOWN);
        }
      }
    } else if (value instanceof TaggedValue.OneOf oneOf) {
      for (Map.Entry<String, TaggedValue> option : oneOf.options().entrySet()) {
        report(option.getValue(), "an option of !oneof is taken even without a value");
        // An option has needs of its own, which are met whenever it is taken.
        new OptionalValueRule(lower, assured.with(option.getValue()))
            .inside(
                option.getValue(),
                type instanceof Type.OneOf wanted
                    ? wanted.members().getOrDefault(option.getKey(), Type.UNKNOWN)
                    : Type.UNKNOWN);
      }
    } else {
      for (TaggedValue item : value.children()) {
        inside(item, type instanceof Type.ListOf list ? list.items() : Type.UNKNOWN);
      }
    }
  }

  private void report(TaggedValue value, String why) {
    Tag tag = value.node().tag();
    if (tag == null || !assured.mayLeaveOut(value)) {
      return;
    }
    String when =
        ((TaggedValue.Expr) value).need() == TaggedValue.Need.SOFT_OPTIONAL
            ? "in which the value is not there yet"
            : "in which the value never comes";
    lower.add(
        Finding.warning(Code.MISPLACED_TAG, tag.span(), why + ", so a run " + when + " fails")
            .withFix(Fix.replace("!expr", tag.span(), "!expr", false)));
  }
}
