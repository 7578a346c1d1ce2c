package dev.flowsight.runner.jigspec.plan;

import static java.util.Objects.requireNonNull;

import dev.flowsight.parser.template.Segment;
import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.inputs.InputShape;
import dev.flowsight.runner.mocks.ReadShape;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandField;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandSchemas;
import dev.flowsight.typecheck.jigspec.syntax.Workflow;
import dev.flowsight.typecheck.jigspec.values.TemplateNamespace;
import dev.flowsight.typecheck.schemas.SchemaTypes;
import dev.flowsight.typecheck.schemas.SchemaValidator;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run's input: flags over the input file, over JSON on stdin, over the declared defaults. */
public final class JigSpecInput {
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
    input =
        Json.members(
            (Map<?, ?>) requireNonNull(run.missingInput().fill(input, () -> shape(workflow))));
    input = withDefaults(input, schema);
    if (declared != null) {
      run.warnOfUnknownInputs(input.keySet());
      refuseFaults(run, schema, input);
    } else {
      List<List<String>> missing = shape(workflow).missing(input);
      if (!missing.isEmpty()) {
        run.missingInput().warn(missing, "each step that uses it will fail");
      }
    }
    return input;
  }

  /** Also inside the objects that are there. */
  private static Map<String, @Nullable Object> withDefaults(
      Map<?, ?> given, Map<String, ?> schema) {
    Map<String, @Nullable Object> all = Json.members(given);
    JsonFields.map(schema.get("properties"))
        .forEach(
            (name, declared) -> {
              Map<String, Object> keywords = JsonFields.map(declared);
              if (all.get(name) instanceof Map<?, ?> inner) {
                all.put(name, withDefaults(inner, keywords));
              } else if (!all.containsKey(name) && keywords.containsKey("default")) {
                all.put(name, keywords.get("default"));
              }
            });
    return all;
  }

  private static void refuseFaults(
      Run run, Map<String, ?> schema, Map<String, @Nullable Object> input) {
    List<List<String>> missing = new InputShape(SchemaTypes.of(schema), true).missing(input);
    for (SchemaValidator.Violation fault : SchemaValidator.of(schema).validate(input)) {
      if (missing.isEmpty() || !fault.keyword().equals("required")) {
        throw run.missingInput().refusal(missing, fault.path(), fault.message());
      }
    }
    if (!missing.isEmpty()) {
      throw run.missingInput().refusal(missing);
    }
  }

  /** The declared fields, and all that a template reads, since a missing path fails. */
  public static InputShape shape(Workflow workflow) {
    Type declared =
        workflow.input() instanceof Mapping fields
            ? SchemaTypes.forSamples(ShorthandSchemas.ofFields(fields))
            : Type.UNKNOWN;
    Type type = withReads(declared, workflow.stepList());
    return new InputShape(
        withReads(type, workflow.outputEntry().map(Entry::value).orElse(null)), true);
  }

  private static Type withReads(Type input, @Nullable Node node) {
    Type type = input;
    if (node instanceof Scalar scalar) {
      for (Template template : Templates.scan(scalar.text())) {
        if (template.isPath()
            && TemplateNamespace.named(template.name(0)) == TemplateNamespace.INPUT) {
          type = ReadShape.narrow(type, ReadShape.at(keysOf(template), Type.UNKNOWN));
        }
      }
    } else if (node != null) {
      for (Node item : node.items()) {
        type = withReads(type, item);
      }
      for (Entry entry : node.entries()) {
        type = withReads(type, entry.value());
      }
    }
    return type;
  }

  /** Every text and list has a length, so reading one asks for no field. */
  private static List<Object> keysOf(Template template) {
    List<Object> keys = new ArrayList<>();
    for (Segment segment : template.path().subList(1, template.path().size())) {
      String name = segment.name();
      if (keys.isEmpty() || !name.equals("length")) {
        keys.add(
            !keys.isEmpty() && segment.isIndex() && name.length() < 10
                ? (Object) Long.valueOf(name)
                : name);
      }
    }
    return keys;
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
