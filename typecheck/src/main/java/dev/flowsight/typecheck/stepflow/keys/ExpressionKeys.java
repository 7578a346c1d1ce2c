package dev.flowsight.typecheck.stepflow.keys;

import dev.flowsight.typecheck.stepflow.syntax.Form;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The keys of each form of expression.
 *
 * @param sources the keys inside {@code $from}
 * @param openers the reserved keys that can be written in this grammar
 */
public record ExpressionKeys(
    Map<Form, Type.Struct> forms, Type.Struct sources, List<Field> openers) {
  private static final Field PATH =
      Field.optional("path", Slots.PATH, "One key, or a path such as $.items[0].name.");

  static ExpressionKeys of(Grammar grammar) {
    Type.Struct sources = sources(grammar);
    Type onSkip =
        Type.struct(
                "onSkip",
                Field.required(
                    "action",
                    Slots.words(
                        "skip",
                        "What reads the value is skipped too.",
                        "useDefault",
                        "defaultValue is read instead."),
                    "What to do."),
                Field.optional(
                        "defaultValue", Type.UNKNOWN, "Plain data; the path is not applied to it.")
                    .withDefault("null"))
            .as(StepflowRole.ON_SKIP);
    Map<Form, Type.Struct> forms = new EnumMap<>(Form.class);
    put(forms, Form.LITERAL, Slots.VALUE, "Data in which nothing is evaluated.");
    put(
        forms,
        Form.FROM,
        sources,
        "Reads the flow's input or a step's result.",
        PATH,
        Field.optional("onSkip", onSkip, "What happens when the step was skipped."));
    if (grammar.isNew()) {
      put(forms, Form.STEP, Slots.VALUE, "Reads the result of a step above.", PATH);
      put(
          forms,
          Form.INPUT,
          Slots.PATH,
          "Reads the flow's input: $ for all of it, one key, or a path.");
      put(
          forms,
          Form.VARIABLE,
          Slots.PATH,
          "Reads a variable of the run.",
          Field.optional(
              "default", Slots.VALUE, "Used when neither the run nor the schema gives a value."));
      put(
          forms,
          Form.IF,
          Slots.VALUE,
          "Chooses a branch; only its steps run. Null, false and a failure are false.",
          Field.required("then", Slots.VALUE, "The value if the condition is true."),
          Field.optional("else", Slots.VALUE, "The value otherwise.").withDefault("null"));
      put(
          forms,
          Form.COALESCE,
          Type.list(Slots.VALUE),
          "The first item that is not null. A failure is passed on.");
    }
    if (grammar.documented()) {
      put(forms, Form.IMPORT, Slots.VALUE, "The flow that imports gives this alias.");
      Field policy =
          Field.optional(
              "$on_skip",
              Slots.words(
                  "skip_step",
                  "What reads the value is skipped too.",
                  "use_default",
                  "$default is read instead."),
              "What happens when the step was skipped, or the input lacks the field.");
      Field fallback = Field.optional("$default", Slots.VALUE, "The value under use_default.");
      for (Form form : List.of(Form.FROM, Form.STEP, Form.INPUT)) {
        forms.computeIfPresent(form, (same, keys) -> keys.with(policy, fallback));
      }
    }
    List<Field> openers = new ArrayList<>();
    for (Map.Entry<Form, Type.Struct> form : forms.entrySet()) {
      if (form.getKey() != Form.FROM || !grammar.isNew()) {
        openers.add(form.getValue().fields().values().iterator().next().withRequired(false));
      }
    }
    return new ExpressionKeys(forms, sources, openers);
  }

  public Type.Struct of(Form form) {
    return Objects.requireNonNull(forms.get(form));
  }

  private static void put(
      Map<Form, Type.Struct> forms, Form form, Type type, String help, Field... others) {
    StepflowRole role =
        form == Form.INPUT
            ? StepflowRole.INPUT_EXPRESSION
            : form == Form.VARIABLE
                ? StepflowRole.VARIABLE_EXPRESSION
                : StepflowRole.OTHER_EXPRESSION;
    forms.put(
        form,
        Type.struct(form.key(), Field.optional(form.key(), type, help)).with(others).as(role));
  }

  private static Type.Struct sources(Grammar grammar) {
    List<Field> keys = new ArrayList<>();
    keys.add(Field.optional("step", Slots.VALUE, "A step above this one."));
    keys.add(Field.optional("workflow", Type.choice("input"), "The flow's input."));
    if (grammar.generation().atLeast(Generation.MID)) {
      keys.add(Field.optional("variable", Slots.VALUE, "A variable of the run."));
      keys.add(
          Field.optional("default", Type.UNKNOWN, "The variable's value when the run gives none."));
    }
    if (grammar.documented()) {
      keys.add(
          Field.optional(
              "environment", Slots.VALUE, "One of environments, or current for the chosen one."));
    }
    return Type.struct("source", keys).as(StepflowRole.SOURCE);
  }
}
