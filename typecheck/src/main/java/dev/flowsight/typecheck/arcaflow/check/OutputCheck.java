package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.AssuredResults;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.RuntimeValue;
import dev.flowsight.typecheck.arcaflow.expressions.RuntimeValues;
import dev.flowsight.typecheck.arcaflow.expressions.TypeNames;
import dev.flowsight.typecheck.arcaflow.expressions.ValueConsumer;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowNaming;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.arcaflow.rules.ImpossibleWaitRule;
import dev.flowsight.typecheck.arcaflow.rules.InstantOutputRule;
import dev.flowsight.typecheck.arcaflow.rules.OptionalValueRule;
import dev.flowsight.typecheck.arcaflow.syntax.OutputSchema;
import dev.flowsight.typecheck.arcaflow.syntax.ScopeDeclaration;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.arcaflow.syntax.Workflow;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks each output of a workflow, against its {@code outputSchema} if there is one. */
final class OutputCheck {
  private final FileContext context;
  private final Lowering lower;

  OutputCheck(FileContext context) {
    this.context = context;
    this.lower = context.lower();
  }

  /** An output's type, and what it is in a run. */
  private record Checked(Type type, RuntimeValue value) {}

  /** Returns the value of the output "success". */
  RuntimeValue run() {
    RuntimeValue success = RuntimeValue.unknown();
    Workflow workflow = context.workflow();
    Map<String, Entry> outputs = workflow.outputEntries();
    Optional<Node> schemas = workflow.outputSchemasNode();
    Map<String, Type> declared = new HashMap<>();
    for (OutputSchema outputSchema : workflow.outputSchemas()) {
      Entry schema = outputSchema.entry();
      SymbolId id = lower.id(SymbolId.Kind.OUTPUT, "", schema.name());
      lower.add(Reference.to(id, schema.nameSpan()).whenMissing(Severity.HINT));
      Optional<ScopeDeclaration> scope = outputSchema.scope();
      declared.put(
          schema.name(),
          scope.isEmpty()
              ? Type.UNKNOWN
              : lower.unit(
                  "outputSchema/" + schema.name(),
                  schema,
                  "",
                  () -> new ScopeCheck(context, id.inner(), scope.get()).run()));
    }
    for (Map.Entry<String, Entry> output : outputs.entrySet()) {
      String id = output.getKey();
      Entry entry = output.getValue();
      Optional<Type> schema =
          schemas.isEmpty()
              ? Optional.empty()
              : Optional.of(declared.getOrDefault(id, Type.UNKNOWN));
      if (!declared.isEmpty()
          && !declared.containsKey(id)
          && !schemas.orElseThrow().broken()
          && !workflow.hasSingleOutput()) {
        lower.add(
            Finding.error(
                    Code.MISSING_KEY,
                    entry.nameSpan(),
                    "outputSchema has no entry for the output " + Spelling.quote(id))
                .withHelp("once there is an outputSchema, it must cover every output"));
      }
      boolean alone = outputs.size() == 1;
      Checked checked =
          lower.unit(
              "outputs/" + id,
              entry,
              List.of(schema, alone),
              () -> output(id, entry, schema, alone));
      lower.outputType(id, checked.type());
      success = id.equals("success") ? checked.value() : success;
    }
    return success;
  }

  private Checked output(String name, Entry entry, Optional<Type> schema, boolean alone) {
    SymbolId id = lower.id(SymbolId.Kind.OUTPUT, "", name);
    Node data = entry.value();
    List<Symbol> fields = new ArrayList<>();
    Type type = schema.orElse(Type.UNKNOWN);
    RuntimeValue result = RuntimeValue.unknown();
    if (!entry.key().broken() || data instanceof Mapping) {
      var values =
          new ValueCheck(
              context,
              new ValueConsumer(id, "", Edge.Kind.DATA),
              schema.isPresent() ? ValueCheck.Use.DECLARED_OUTPUT : ValueCheck.Use.INFERRED_OUTPUT);
      values.check(data, type, entry.key().span());
      type = schema.isPresent() ? type : root(entry, values.inference().of(data, id, fields::add));
      if (type != Type.UNKNOWN) {
        TaggedValue value = context.tags().read(data);
        new ImpossibleWaitRule(context).checkOutput(value);
        InstantOutputRule.check(lower, entry, value, alone);
        var assured = new AssuredResults(context, List.of(value));
        new OptionalValueRule(lower, assured)
            .check(value, Field.required(name, schema.orElse(Type.UNKNOWN), ""));
        result = new RuntimeValues(context).of(value, values.inference(), assured);
      }
    }
    lower.add(Symbol.of(id, entry.nameSpan(), entry.span(), type).withNaming(ArcaflowNaming.IDS));
    fields.forEach(lower::add);
    return new Checked(type, result);
  }

  private Type root(Entry entry, Type type) {
    if (type == Type.UNKNOWN || ScopeTypes.isLocalRef(type)) {
      return Type.UNKNOWN;
    } else if (type instanceof Type.Struct || ScopeTypes.isScope(type)) {
      return type;
    }
    Node data = entry.value();
    String found =
        ScopeTypes.isBorrowed(type)
            ? "a ref"
            : data instanceof Scalar scalar && scalar.isAbsent() ? "nothing" : TypeNames.of(type);
    lower.add(
        Finding.error(
                Code.TYPE_MISMATCH,
                data instanceof Scalar && data.span().length() > 0 ? data.span() : entry.nameSpan(),
                "an output must be an object, not " + found)
            .withHelp("put the value under a key"));
    return Type.UNKNOWN;
  }
}
