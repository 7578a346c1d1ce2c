package dev.flowsight.typecheck.stepflow.keys;

import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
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
    Map<ExpressionForm, Type.Struct> forms, Type.Struct sources, List<Field> openers) {
  private static final Field PATH =
      Field.optional("path", CommonKeyTypes.PATH, "One key, or a path such as $.items[0].name.");

  static ExpressionKeys of(Grammar grammar) {
    Type.Struct sources = sources(grammar);
    Type onSkip =
        Type.struct(
                "onSkip",
                Field.required(
                    "action",
                    CommonKeyTypes.words(
                        "skip",
                        "What reads the value is skipped too.",
                        "useDefault",
                        "defaultValue is read instead."),
                    "What to do."),
                Field.optional(
                        "defaultValue", Type.UNKNOWN, "Plain data; the path is not applied to it.")
                    .withDefault("null"))
            .as(StepflowRole.ON_SKIP);
    Map<ExpressionForm, Type.Struct> forms = new EnumMap<>(ExpressionForm.class);
    put(forms, ExpressionForm.LITERAL, CommonKeyTypes.VALUE, "Data in which nothing is evaluated.");
    put(
        forms,
        ExpressionForm.FROM,
        sources,
        "Reads the flow's input or a step's result.",
        PATH,
        Field.optional("onSkip", onSkip, "What happens when the step was skipped."));
    if (grammar.isNew()) {
      put(
          forms,
          ExpressionForm.STEP,
          CommonKeyTypes.VALUE,
          "Reads the result of a step above.",
          PATH);
      put(
          forms,
          ExpressionForm.INPUT,
          CommonKeyTypes.PATH,
          "Reads the flow's input: $ for all of it, one key, or a path.");
      put(
          forms,
          ExpressionForm.VARIABLE,
          CommonKeyTypes.PATH,
          "Reads a variable of the run.",
          Field.optional(
              "default",
              CommonKeyTypes.VALUE,
              "Used when neither the run nor the schema gives a value."));
      put(
          forms,
          ExpressionForm.IF,
          CommonKeyTypes.VALUE,
          "Chooses a branch; only its steps run. Null, false and a failure are false.",
          Field.required("then", CommonKeyTypes.VALUE, "The value if the condition is true."),
          Field.optional("else", CommonKeyTypes.VALUE, "The value otherwise.").withDefault("null"));
      put(
          forms,
          ExpressionForm.COALESCE,
          Type.list(CommonKeyTypes.VALUE),
          "The first item that is not null. A failure is passed on.");
    }
    if (grammar.documented()) {
      put(
          forms,
          ExpressionForm.IMPORT,
          CommonKeyTypes.VALUE,
          "The flow that imports gives this alias.");
      Field policy =
          Field.optional(
              "$on_skip",
              CommonKeyTypes.words(
                  "skip_step",
                  "What reads the value is skipped too.",
                  "use_default",
                  "$default is read instead."),
              "What happens when the step was skipped, or the input lacks the field.");
      Field fallback =
          Field.optional("$default", CommonKeyTypes.VALUE, "The value under use_default.");
      for (ExpressionForm form :
          List.of(ExpressionForm.FROM, ExpressionForm.STEP, ExpressionForm.INPUT)) {
        forms.computeIfPresent(form, (same, keys) -> keys.with(policy, fallback));
      }
    }
    List<Field> openers = new ArrayList<>();
    for (Map.Entry<ExpressionForm, Type.Struct> form : forms.entrySet()) {
      if (form.getKey() != ExpressionForm.FROM || !grammar.isNew()) {
        openers.add(form.getValue().fields().values().iterator().next().withRequired(false));
      }
    }
    return new ExpressionKeys(forms, sources, openers);
  }

  public Type.Struct of(ExpressionForm form) {
    return Objects.requireNonNull(forms.get(form));
  }

  private static void put(
      Map<ExpressionForm, Type.Struct> forms,
      ExpressionForm form,
      Type type,
      String help,
      Field... others) {
    StepflowRole role =
        form == ExpressionForm.INPUT
            ? StepflowRole.INPUT_EXPRESSION
            : form == ExpressionForm.VARIABLE
                ? StepflowRole.VARIABLE_EXPRESSION
                : StepflowRole.OTHER_EXPRESSION;
    forms.put(
        form,
        Type.struct(form.key(), Field.optional(form.key(), type, help)).with(others).as(role));
  }

  private static Type.Struct sources(Grammar grammar) {
    List<Field> keys = new ArrayList<>();
    keys.add(Field.optional("step", CommonKeyTypes.VALUE, "A step above this one."));
    keys.add(Field.optional("workflow", Type.choice("input"), "The flow's input."));
    if (grammar.generation().atLeast(Generation.MID)) {
      keys.add(Field.optional("variable", CommonKeyTypes.VALUE, "A variable of the run."));
      keys.add(
          Field.optional("default", Type.UNKNOWN, "The variable's value when the run gives none."));
    }
    if (grammar.documented()) {
      keys.add(
          Field.optional(
              "environment",
              CommonKeyTypes.VALUE,
              "One of environments, or current for the chosen one."));
    }
    return Type.struct("source", keys).as(StepflowRole.SOURCE);
  }
}
