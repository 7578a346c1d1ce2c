package dev.flowsight.runner.jigspec.plan;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandField;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandSchemas;
import dev.flowsight.typecheck.jigspec.syntax.Workflow;
import dev.flowsight.typecheck.schemas.SchemaTypes;
import dev.flowsight.typecheck.schemas.SchemaValidator;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run's input: flags over the input file, over JSON on stdin, over the declared defaults. */
final class JigSpecInput {
  private JigSpecInput() {}

  static Map<String, @Nullable Object> read(Run run, Workflow workflow)
      throws IOException, InterruptedException {
    Mapping declared = workflow.input() instanceof Mapping mapping ? mapping : null;
    Map<String, ?> schema = declared == null ? Map.of() : ShorthandSchemas.ofFields(declared);
    // Text that nothing declares stays text: "007" is no number.
    Type type =
        SchemaTypes.of(schema) instanceof Type.Struct struct
            ? struct.withRest(Type.text())
            : Type.map(Type.text());
    Map<String, @Nullable Object> input = given(run, type);
    List<String> required =
        workflow.inputFields().stream()
            .filter(ShorthandField::isRequired)
            .map(ShorthandField::name)
            .toList();
    Map<String, @Nullable Object> piped = piped(run, !input.keySet().containsAll(required));
    if (!piped.isEmpty()) {
      piped.putAll(input);
      // Once more through the run, which stores the input for a resume.
      run.replaceInput(piped);
      piped.putAll(given(run, type));
      input = piped;
    }
    for (ShorthandField field : workflow.inputFields()) {
      Node preset = field.defaultValue();
      if (!input.containsKey(field.name()) && preset != null) {
        input.put(field.name(), PlainValues.of(preset));
      }
    }
    if (declared != null) {
      run.warnOfUnknownInputs(input.keySet());
    }
    for (String name : required) {
      if (!input.containsKey(name)) {
        throw new Refusal("the input \"" + name + "\" is missing; add --input " + name + "=VALUE");
      }
    }
    if (declared != null) {
      List<SchemaValidator.Violation> faults = SchemaValidator.of(schema).validate(input);
      if (!faults.isEmpty()) {
        throw run.badInput(faults.get(0).path(), faults.get(0).message());
      }
    }
    return input;
  }

  private static Map<String, @Nullable Object> given(Run run, Type type) {
    Object value = run.input(type);
    if (value != null && !(value instanceof Map)) {
      throw run.badInput(List.of(), "it must be a mapping from names to values");
    }
    return Json.members(value == null ? Map.of() : (Map<?, ?>) value);
  }

  private static Map<String, @Nullable Object> piped(Run run, boolean needed)
      throws IOException, InterruptedException {
    String text = run.piped(needed);
    Optional<Map<String, @Nullable Object>> object = Json.readObject(text);
    if (object.isEmpty() && needed && !text.isBlank()) {
      throw new Refusal("the input on stdin is not a JSON object");
    }
    return object.orElse(Map.of());
  }
}
