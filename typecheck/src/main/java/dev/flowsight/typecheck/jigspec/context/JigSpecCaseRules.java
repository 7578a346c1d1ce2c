package dev.flowsight.typecheck.jigspec.context;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.cases.keys.Misfit;
import dev.flowsight.typecheck.cases.keys.MockKey;
import dev.flowsight.typecheck.cases.keys.MockKeys;
import dev.flowsight.typecheck.cases.keys.RunStep;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.syntax.AiSettings;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecTemplates;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandSchemas;
import dev.flowsight.typecheck.jigspec.syntax.Workflow;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What JigSpec runs make of test cases and mocks. */
public final class JigSpecCaseRules implements CaseRules {
  private static final Type VERDICT =
      Type.choice("true", "false", "yes", "no", "approve", "reject");

  @Override
  public List<Field> mockKeys() {
    return MockKeys.OF_MODELS_AND_PEOPLE;
  }

  @Override
  public List<RunStep> steps(Analysis workflow, String scope) {
    List<RunStep> steps = new ArrayList<>();
    for (JigSpecStep step : Workflow.of(workflow.document().root()).steps()) {
      workflow
          .model()
          .symbol(new SymbolId(workflow.file(), SymbolId.Kind.STEP, scope, step.name()))
          .ifPresent(
              symbol -> steps.add(RunStep.of(symbol, mock -> keys(step, symbol.type(), mock))));
    }
    return steps;
  }

  private static List<MockKey> keys(JigSpecStep step, Type outputs, Node mock) {
    JigSpecAction action = step.documentedAction();
    if (action == null) {
      return MockKeys.mock(MockKeys.OF_MODELS_AND_PEOPLE).fields().values().stream()
          .filter(key -> !key.equals(MockKeys.ERROR) && !key.equals(MockKeys.DELAY))
          .map(MockKey::of)
          .toList();
    }
    return switch (action) {
      case AI -> ofModel(step.ai(), outputs, mock);
      case APPROVE -> ofApproval();
      case INPUT ->
          List.of(
              new MockKey(MockKeys.ANSWER.withType(answer(outputs)), Misfit.FAILS_STEP, false),
              MockKey.of(MockKeys.TIMEOUT));
      default ->
          List.of(MockKey.result(MockKeys.OUTPUT, returned(step, outputs), Misfit.FAILS_STEP));
    };
  }

  private static List<MockKey> ofApproval() {
    return List.of(
        new MockKey(MockKeys.ANSWER.withType(VERDICT), Misfit.FAILS_STEP, false),
        MockKey.of(MockKeys.FEEDBACK),
        MockKey.of(MockKeys.TIMEOUT));
  }

  /** A model may call the tool that asks for an approval. */
  private static List<MockKey> ofModel(AiSettings ai, Type outputs, Node mock) {
    Type result = handedIn(ai, outputs);
    List<MockKey> keys =
        new ArrayList<>(
            result == null
                ? List.of(MockKey.of(MockKeys.OUTPUT), MockKeys.calls(mock))
                : MockKeys.structured(mock, result, value -> Misfit.FAILS_STEP));
    if (result != null && !(mock.get(MockKeys.OUTPUT.name()).orElse(null) instanceof Mapping)) {
      // Such a step has no text but its result, so a text here is lost.
      keys.set(0, MockKey.result(MockKeys.OUTPUT, result, Misfit.TOLERATED));
    }
    keys.addAll(ofApproval());
    return keys;
  }

  /** What the model has to hand in; null if it only answers. */
  private static @Nullable Type handedIn(AiSettings ai, Type outputs) {
    if (ai.outputSchema() instanceof Mapping schema) {
      Type data = field(outputs, "data");
      boolean named =
          ShorthandSchemas.ofOutput(schema) instanceof Map<?, ?> keywords
              && keywords.containsKey("properties");
      return named ? data : Type.struct("", Field.required("data", data, "The extracted value."));
    }
    Node categories = ai.categories();
    if (categories == null) {
      return null;
    }
    List<String> words = new ArrayList<>();
    for (Node item : categories.items()) {
      if (item instanceof Scalar word
          && !JigSpecTemplates.occurIn(word)
          && PlainValues.scalar(word) instanceof String) {
        words.add(word.text());
      }
    }
    boolean closed = !words.isEmpty() && words.size() == categories.items().size();
    return Type.struct(
        "",
        Field.required(
            "category",
            closed ? Type.choice(words.toArray(new String[0])) : Type.UNKNOWN,
            "The chosen category."));
  }

  private static Type answer(Type outputs) {
    return field(outputs, "text") instanceof Type.Choice choice
        ? Type.union(List.of(choice, Type.list(choice)))
        : Type.UNKNOWN;
  }

  /** The outputs that a code step declares, without the other name that it may give the first. */
  private static Type returned(JigSpecStep step, Type outputs) {
    List<Field> fields = new ArrayList<>(Types.fields(outputs).values());
    fields.removeIf(field -> field.name().equals(step.outputAlias()) && field.origin() == null);
    return Type.struct("", fields).withRest(fields.isEmpty() ? Type.UNKNOWN : null);
  }

  private static Type field(Type outputs, String name) {
    Field field = Types.fields(outputs).get(name);
    return field == null ? Type.UNKNOWN : field.type();
  }
}
