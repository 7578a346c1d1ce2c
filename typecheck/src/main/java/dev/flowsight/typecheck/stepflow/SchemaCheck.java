package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.schemas.MisspeltKeywords;
import dev.flowsight.typecheck.schemas.UncheckedKeywords;
import dev.flowsight.typecheck.stepflow.keys.Slots;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The JSON Schemas that a flow declares. Upstream only stores them, so most faults are warnings.
 */
final class SchemaCheck extends Decoding {
  private static final List<String> PARTS = List.of("input", "output", "variables", "steps");

  @Override
  public Severity faults() {
    return Severity.WARNING;
  }

  /** A hook for the keys of a flow or a step. It takes schemas, and leaves values for later. */
  static boolean handles(FlowScope scope, Node value, Type expected, Span owner) {
    Lowering lower = scope.file.lower();
    if (expected == Slots.SCHEMA && value instanceof Mapping) {
      new StructureCheck(lower, new SchemaCheck()).checkInside(value, expected, owner);
      MisspeltKeywords.report(lower, value);
      UncheckedKeywords.report(lower, value);
      return true;
    }
    return expected == Slots.VALUE
        || (expected == Slots.SCHEMA
            && value instanceof Scalar scalar
            && PlainValues.scalar(scalar) instanceof Boolean);
  }

  static void flow(FlowScope scope) {
    FileContext file = scope.file;
    hintEnforced(scope, scope.flow);
    Node schemas = file.grammar().isNew() ? scope.flow.get("schemas").orElse(null) : null;
    if (schemas == null) {
      return;
    }
    Node properties = schemas.get("properties").orElse(null);
    for (Entry entry : schemas.entries()) {
      if (PARTS.contains(entry.name())) {
        Severity severity = properties instanceof Mapping ? Severity.WARNING : Severity.ERROR;
        file.add(
            Finding.of(
                severity,
                Code.UNKNOWN_KEY,
                entry.nameSpan(),
                Spelling.quote(entry.name())
                    + " belongs under \"properties\", because \"schemas\" is one JSON Schema"),
            // A list of steps here is no schema, and only indented too far.
            entry.value() instanceof Mapping
                ? file.migration()
                    .schema(schemas, schemas, entry, List.of("properties", entry.name()))
                : Optional.empty());
      }
    }
    for (Entry entry : schemas.entries("properties")) {
      file.lower().cursor().offer(entry.nameSpan(), () -> parts(schemas, entry.name()));
      if (!PARTS.contains(entry.name()) && !entry.key().broken()) {
        file.lower()
            .add(
                Finding.warning(
                        Code.UNKNOWN_KEY,
                        entry.nameSpan(),
                        "upstream ignores the schema " + Spelling.quote(entry.name()))
                    .suggesting(entry.name(), PARTS));
      }
    }
    if (properties instanceof Scalar empty) {
      file.lower().cursor().offer(empty.textSpan(), () -> parts(schemas, ""));
    }
  }

  private static List<Candidate> parts(Node schemas, String typing) {
    List<Candidate> candidates = new ArrayList<>();
    for (String part : PARTS) {
      if (part.equals(typing) || schemas.get("properties").filter(all -> all.has(part)).isEmpty()) {
        candidates.add(
            Candidate.key(
                Field.optional(part, Slots.SCHEMA, "The schema of the flow's " + part + ".")));
      }
    }
    return candidates;
  }

  /** Upstream reads these keys, and yet validates nothing with them. */
  static void hintEnforced(FlowScope scope, Node owner) {
    Grammar grammar = scope.file.grammar();
    for (Entry entry : grammar.documented() ? owner.entries() : List.<Entry>of()) {
      List<String> read =
          grammar.isNew() ? List.of("schemas") : List.of("inputSchema", "outputSchema");
      if (read.contains(entry.name()) && entry.value() instanceof Mapping) {
        scope
            .file
            .lower()
            .add(
                FileContext.documentedOnly(
                    entry.nameSpan(),
                    "upstream does not enforce "
                        + Spelling.quote(entry.name())
                        + ", and fills in no default of the input"));
      }
    }
  }
}
