package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.schemas.SchemaIndex;
import dev.flowsight.typecheck.schemas.SchemaValidator;
import dev.flowsight.typecheck.stepflow.syntax.FlowSchema;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.SchemaKeywords;
import dev.flowsight.typecheck.stepflow.values.SchemaDefaultFiller;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.structure.MemberCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Validates plain data against a JSON Schema: test inputs, examples, defaults and input files. */
record PlainDataCheck(Lowering lower, Grammar grammar) {
  /** Also completes the keys. With no severity the value is meant to be invalid. */
  void checkInput(Node data, FlowSchema.Plain schema, Type type, @Nullable Severity severity) {
    describeKeys(data, type, severity == null ? null : schema);
    if (severity != null) {
      Object value = SerdeYaml.of(data);
      validate(
          data,
          grammar.documented() ? SchemaDefaultFiller.filled(value, type) : value,
          schema,
          severity,
          StructureCheck.head(data));
    }
  }

  void validate(
      Node data, @Nullable Object value, FlowSchema.Plain schema, Severity severity, Span owner) {
    if (schema.schema() == null || !lower.document().errors().isEmpty()) {
      return;
    }
    for (SchemaValidator.Violation violation : schema.violations(value)) {
      Node at = PlainValues.locate(data, violation.path());
      Span span =
          at instanceof Scalar scalar && !scalar.isAbsent()
              ? at.span()
              : at == data ? owner : StructureCheck.head(at);
      Code code =
          switch (violation.keyword()) {
            case "required" -> Code.MISSING_KEY;
            case "additionalProperties" -> Code.UNKNOWN_KEY;
            case "type" -> Code.TYPE_MISMATCH;
            default -> Code.INVALID_VALUE;
          };
      for (Entry entry : at.entries()) {
        span = entry.name().equals(violation.extraKey()) ? entry.nameSpan() : span;
      }
      lower.add(Finding.of(severity, code, span, "this does not fit the schema: " + violation));
    }
  }

  /** Each {@code default} against the schema that it stands in. */
  boolean checkDefaults(SchemaKeywords schema, @Nullable Object root, Severity severity) {
    Entry given = schema.writtenDefault().orElse(null);
    // Null is how generated schemas say "no default".
    if (given != null && !(given.value() instanceof Scalar scalar && scalar.isNull())) {
      validate(
          given.value(),
          SerdeYaml.of(given.value()),
          new FlowSchema.Plain(SerdeYaml.of(schema.node()), root),
          severity,
          given.nameSpan());
    }
    for (Entry property : schema.properties()) {
      checkDefaults(new SchemaKeywords(property.value()), root, severity);
    }
    schema.items().ifPresent(items -> checkDefaults(items, root, severity));
    return true;
  }

  /** The schema allows other fields, so validation is silent on a misspelt optional one. */
  private void reportNearMiss(
      Node data, Entry entry, Map<String, Field> fields, FlowSchema.Plain schema) {
    Spelling.Guess guess = Spelling.closest(entry.name(), fields.keySet()).orElse(null);
    if (guess != null
        && guess.near()
        && !data.has(guess.name())
        && !entry.key().broken()
        && !new SchemaIndex(schema.schema(), schema.root()).describes(entry.name())) {
      String message = "the schema declares no field " + Spelling.quote(entry.name());
      // Only a field that must be there is surely the one meant.
      boolean needed = Objects.requireNonNull(fields.get(guess.name())).required();
      lower.add(
          Finding.warning(Code.UNKNOWN_KEY, entry.nameSpan(), message)
              .suggesting(needed ? guess : Spelling.Guess.offered(guess.name())));
    }
  }

  /** {@code schema} is null if the value is meant to be invalid. */
  private void describeKeys(Node data, Type type, FlowSchema.@Nullable Plain schema) {
    Map<String, Field> fields = Types.fields(type);
    if (data instanceof Scalar scalar) {
      lower.cursor().offer(scalar.textSpan(), () -> candidates(data, "", type));
    }
    for (Entry entry : data.entries()) {
      lower.cursor().offer(entry.nameSpan(), () -> candidates(data, entry.name(), type));
      Field field = fields.get(entry.name());
      if (field != null) {
        MemberCheck.mention(lower, field, entry.nameSpan());
        describeKeys(entry.value(), field.type(), schema);
      } else if (schema != null
          && Types.resolve(type) instanceof Type.Struct struct
          && struct.rest() != null) {
        reportNearMiss(data, entry, fields, schema);
      }
    }
    for (Node item : data.items()) {
      describeKeys(
          item,
          Types.resolve(type) instanceof Type.ListOf list ? list.items() : Type.UNKNOWN,
          schema);
    }
  }

  private static List<Candidate> candidates(Node data, String typing, Type type) {
    List<Candidate> candidates = new ArrayList<>();
    for (Field field : Types.fields(type).values()) {
      if (field.name().equals(typing) || !data.has(field.name())) {
        candidates.add(Candidate.key(field));
      }
    }
    if (Types.resolve(type) instanceof Type.Choice choice) {
      choice
          .options()
          .keySet()
          .forEach(
              word -> candidates.add(Candidate.of(Candidate.Kind.VALUE, word, choice.base(), "")));
    }
    return candidates;
  }
}
