package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.schemas.DeclaredSchema;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.keys.CommonKeyTypes;
import dev.flowsight.typecheck.stepflow.keys.StepflowRole;
import dev.flowsight.typecheck.stepflow.rules.UnloadableSchemaRule;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.SchemaKeywords;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The JSON Schemas that a flow declares. Upstream only stores them, so most faults are warnings.
 */
final class FlowSchemaCheck extends Decoding {
  private static final List<String> PARTS = List.of("input", "output", "variables", "steps");

  @Override
  public Severity faults() {
    return Severity.WARNING;
  }

  /** A hook for the keys of a flow or a step. It takes schemas, and leaves values for later. */
  static boolean handles(FlowScope scope, Node value, Type expected, Span owner) {
    Lowering lower = scope.lower();
    Map<Node, Finding> unloadable =
        value == scope.flow().schemas().orElse(null)
            ? UnloadableSchemaRule.faults(scope.flow())
            : Map.of();
    if (unloadable.containsKey(value)) {
      return true;
    }
    if (expected.is(StepflowRole.JSON_SCHEMA) && value instanceof Mapping) {
      new StructureCheck(
              lower,
              new FlowSchemaCheck(),
              (part, type, at) -> unloadable.containsKey(part) && !lower.cursor().isOn(part.span()))
          .checkInside(value, expected, owner);
      DeclaredSchema.checkKeywords(lower, value);
      return true;
    }
    return expected.is(StepflowRole.VALUE)
        || (expected.is(StepflowRole.JSON_SCHEMA)
            && value instanceof Scalar scalar
            && SerdeYaml.scalar(scalar) instanceof Boolean);
  }

  static void checkFlow(FlowScope scope) {
    FileContext file = scope.file();
    hintEnforced(scope, scope.flow().node());
    Node schemas = scope.flow().schemas().orElse(null);
    if (schemas == null) {
      return;
    }
    for (Finding fault : UnloadableSchemaRule.faults(scope.flow()).values()) {
      file.lower().add(fault);
    }
    SchemaKeywords keywords = new SchemaKeywords(schemas);
    Node properties = keywords.propertyTable().orElse(null);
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
    for (Entry entry : keywords.properties()) {
      file.lower().cursor().offer(entry.nameSpan(), () -> parts(keywords, entry.name()));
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
      file.lower().cursor().offer(empty.textSpan(), () -> parts(keywords, ""));
    }
  }

  private static List<Candidate> parts(SchemaKeywords schemas, String typing) {
    List<Candidate> candidates = new ArrayList<>();
    for (String part : PARTS) {
      if (part.equals(typing) || schemas.property(part).isEmpty()) {
        candidates.add(
            Candidate.key(
                Field.optional(
                    part, CommonKeyTypes.SCHEMA, "The schema of the flow's " + part + ".")));
      }
    }
    return candidates;
  }

  /** Upstream reads these keys, and yet validates nothing with them. */
  static void hintEnforced(FlowScope scope, Node owner) {
    Grammar grammar = scope.grammar();
    for (Entry entry : grammar.documented() ? owner.entries() : List.<Entry>of()) {
      List<String> read =
          grammar.isNew() ? List.of("schemas") : List.of("inputSchema", "outputSchema");
      if (read.contains(entry.name()) && entry.value() instanceof Mapping) {
        scope
            .lower()
            .add(
                DocsOnly.accepted(
                    entry.nameSpan(),
                    "upstream does not enforce "
                        + Spelling.quote(entry.name())
                        + ", and fills in no default of the input"));
      }
    }
  }
}
