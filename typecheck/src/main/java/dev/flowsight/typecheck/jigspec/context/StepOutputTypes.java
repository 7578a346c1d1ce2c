package dev.flowsight.typecheck.jigspec.context;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.keys.JigSpecKeys;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandSchemas;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;

/** What a step yields. It depends on that step alone. */
public final class StepOutputTypes {
  private StepOutputTypes() {}

  public static Type of(Node step, SymbolId id) {
    JigSpecAction action = JigSpecAction.documented(step).orElse(null);
    List<Field> fields =
        action == null
            ? List.of()
            : switch (action) {
              case AI -> ofModel(step);
              case APPROVE -> ofApproval();
              case INPUT -> ofAnswer(step);
              default -> ofCode(step, id);
            };
    if (fields.isEmpty()) {
      return Type.UNKNOWN;
    }
    Type.Struct outputs = Type.struct("", fields);
    String renamed = step.text("output").orElse("");
    if (!renamed.isEmpty() && !outputs.fields().containsKey(renamed)) {
      outputs =
          outputs.with(
              Field.required(
                  renamed, fields.get(0).type(), "Another name for " + fields.get(0).name() + "."));
    }
    return step.broken() || (action == JigSpecAction.AI && hasUnknownKey(step))
        ? outputs.withRest(Type.UNKNOWN)
        : outputs;
  }

  /** The key that selects a mode may be one that the docs have not shown. */
  private static boolean hasUnknownKey(Node step) {
    for (Entry entry : step.entries()) {
      if (!JigSpecKeys.of(step).fields().containsKey(entry.name())) {
        return true;
      }
    }
    return false;
  }

  private static List<Field> ofModel(Node step) {
    List<Field> fields = new ArrayList<>();
    Node schema = step.get("output_schema").orElse(null);
    if (schema != null) {
      boolean readable = !schema.entries().isEmpty() && !schema.broken();
      fields.add(
          Field.required(
              "data",
              readable ? ShorthandSchemas.typeOf(ShorthandSchemas.ofOutput(schema)) : Type.UNKNOWN,
              "The extracted object."));
    }
    if (step.has("categories")) {
      fields.add(Field.required("category", Type.text(), "The chosen category."));
    }
    fields.add(Field.required("text", Type.text(), "The model's answer."));
    return fields;
  }

  private static List<Field> ofApproval() {
    return List.of(
        Field.required("approved", Type.BOOL, "Whether the person approved."),
        Field.required("feedback", Type.text(), "The person's remark; may be empty."),
        Field.required(
            "approved.txt", Type.choice("true", "false"), "A file that holds true or false."),
        Field.required(
            "response.json", Type.UNKNOWN, "A file that holds approved and feedback as JSON."));
  }

  private static List<Field> ofAnswer(Node step) {
    List<String> choices = new ArrayList<>();
    for (Node choice : step.items("choices")) {
      if (choice instanceof Scalar scalar && !scalar.text().contains("{{")) {
        choices.add(scalar.text());
      }
    }
    boolean several =
        step.has("choices")
            && step.has("multi")
            && !step.text("multi").orElse("").equalsIgnoreCase("false");
    boolean closed = !choices.isEmpty() && choices.size() == step.items("choices").size();
    Type answer =
        several ? Type.UNKNOWN : closed ? Type.choice(choices.toArray(new String[0])) : Type.text();
    return List.of(
        Field.required(
            "text", answer, "The person's answer; with multi, a JSON array of the choices."),
        Field.required("value.txt", answer, "A file that holds the answer."));
  }

  private static List<Field> ofCode(Node step, SymbolId id) {
    List<Field> fields = new ArrayList<>();
    for (Node output : step.items("outputs")) {
      if (output instanceof Scalar name) {
        fields.add(
            Field.required(name.text(), Type.UNKNOWN, "Returned by the step's code.")
                .withOrigin(fieldOf(id, name.text())));
      }
    }
    return !fields.isEmpty() && step.get("outputs").orElseThrow().broken() ? List.of() : fields;
  }

  public static SymbolId fieldOf(SymbolId step, String name) {
    return new SymbolId(step.file(), SymbolId.Kind.FIELD, step.inner(), name);
  }
}
