package dev.flowsight.typecheck.jigspec.context;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.syntax.AiSettings;
import dev.flowsight.typecheck.jigspec.syntax.CodeSettings;
import dev.flowsight.typecheck.jigspec.syntax.HumanSettings;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecTemplates;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandSchemas;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;

/** What a step yields. It depends on that step alone. */
public final class StepOutputTypes {
  private StepOutputTypes() {}

  public static Type of(JigSpecStep step, SymbolId id) {
    JigSpecAction action = step.documentedAction();
    List<Field> fields =
        action == null
            ? List.of()
            : switch (action) {
              case AI -> ofModel(step.ai());
              case APPROVE -> ofApproval();
              case INPUT -> ofAnswer(step.human());
              default -> ofCode(step.code(), id);
            };
    if (fields.isEmpty()) {
      return Type.UNKNOWN;
    }
    Type.Struct outputs = Type.struct("", fields);
    String renamed = step.outputAlias();
    if (!renamed.isEmpty() && !outputs.fields().containsKey(renamed)) {
      outputs =
          outputs.with(
              Field.required(
                  renamed, fields.get(0).type(), "Another name for " + fields.get(0).name() + "."));
    }
    // The key that selects a mode of the model may be one that the docs have not shown.
    return step.node().broken() || (action == JigSpecAction.AI && !step.unknownEntries().isEmpty())
        ? outputs.withRest(Type.UNKNOWN)
        : outputs;
  }

  private static List<Field> ofModel(AiSettings ai) {
    List<Field> fields = new ArrayList<>();
    Node schema = ai.outputSchema();
    if (schema != null) {
      boolean readable = !schema.entries().isEmpty() && !schema.broken();
      fields.add(
          Field.required(
              "data",
              readable ? ShorthandSchemas.typeOf(ShorthandSchemas.ofOutput(schema)) : Type.UNKNOWN,
              "The extracted object."));
    }
    if (ai.categories() != null) {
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

  private static List<Field> ofAnswer(HumanSettings human) {
    Node list = human.choices();
    List<Node> written = list == null ? List.of() : list.items();
    List<String> choices = new ArrayList<>();
    for (Node choice : written) {
      if (choice instanceof Scalar scalar && !JigSpecTemplates.occurIn(scalar)) {
        choices.add(scalar.text());
      }
    }
    Scalar multi = human.multi();
    boolean several =
        list != null
            && human.multiEntry() != null
            && (multi == null || !multi.text().equalsIgnoreCase("false"));
    boolean closed = !choices.isEmpty() && choices.size() == written.size();
    Type answer =
        several ? Type.UNKNOWN : closed ? Type.choice(choices.toArray(new String[0])) : Type.text();
    return List.of(
        Field.required(
            "text", answer, "The person's answer; with multi, a JSON array of the choices."),
        Field.required("value.txt", answer, "A file that holds the answer."));
  }

  private static List<Field> ofCode(CodeSettings code, SymbolId id) {
    Node outputs = code.outputs();
    if (outputs == null || outputs.broken()) {
      return List.of();
    }
    List<Field> fields = new ArrayList<>();
    for (Node output : outputs.items()) {
      if (output instanceof Scalar name) {
        fields.add(
            Field.required(name.text(), Type.UNKNOWN, "Returned by the step's code.")
                .withOrigin(fieldOf(id, name.text())));
      }
    }
    return fields;
  }

  public static SymbolId fieldOf(SymbolId step, String name) {
    return new SymbolId(step.file(), SymbolId.Kind.FIELD, step.inner(), name);
  }
}
