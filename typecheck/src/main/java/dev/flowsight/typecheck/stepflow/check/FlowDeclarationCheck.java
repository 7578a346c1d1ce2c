package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.schemas.CircularRefs;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.context.FlowDeclarations;
import dev.flowsight.typecheck.stepflow.syntax.FlowLimits;
import dev.flowsight.typecheck.stepflow.syntax.FlowSchema;
import dev.flowsight.typecheck.stepflow.syntax.SchemaKeywords;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.Durations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lowers what a flow declares besides its steps: inputs, variables, schemas, imports and limits.
 */
final class FlowDeclarationCheck {
  private static final Naming PATH_KEY =
      new Naming("[^.\\[\\]$][^.\\[\\]]*", "hold no dot or bracket, and not start with $");

  private final FileContext file;
  private final Lowering lower;
  private final String scope;

  FlowDeclarationCheck(FileContext file, String scope) {
    this.file = file;
    this.lower = file.lower();
    this.scope = scope;
  }

  FlowDeclarations check(Workflow flow) {
    FlowSchema declaredInput = flow.inputSchema().orElse(null);
    FlowSchema.Plain inputSchema =
        declaredInput == null ? FlowSchema.Plain.NONE : declaredInput.plain();
    Type input = declare(declaredInput, inputSchema.listedType(), SymbolId.Kind.INPUT);
    Type givenInput = withOrigins(declaredInput, inputSchema.type(), SymbolId.Kind.INPUT);
    FlowSchema declaredVariables = flow.variablesSchema().orElse(null);
    Type variables =
        declaredVariables == null
            ? Type.UNKNOWN
            : declare(declaredVariables, variablesType(declaredVariables), SymbolId.Kind.VARIABLE);
    Map<String, FlowSchema> stepResults = declareResults(flow.stepResultsSchema().orElse(null));
    for (Node schema : flow.writtenSchemas()) {
      CircularRefs.report(lower, schema);
    }
    Map<String, Included> imports = Map.of();
    if (file.grammar().documented() && scope.isEmpty()) {
      imports = FlowImportCheck.check(lower, flow);
      checkLimits(flow.limits());
    }
    return new FlowDeclarations(inputSchema, givenInput, input, variables, stepResults, imports);
  }

  /** Since 0.9 the variables are the keys of {@code properties}, whatever else the schema says. */
  private Type variablesType(FlowSchema declared) {
    Type listed = declared.plain().listedType();
    if (!file.grammar().isNew() || declared.schema().broken()) {
      return listed;
    }
    Map<String, Field> known = Types.fields(listed);
    List<Field> fields = new ArrayList<>();
    for (Entry entry : declared.keywords().properties()) {
      fields.add(known.getOrDefault(entry.name(), Field.optional(entry.name(), Type.UNKNOWN, "")));
    }
    return Type.struct("", fields);
  }

  private Type declare(@Nullable FlowSchema declared, Type type, SymbolId.Kind kind) {
    if (declared == null) {
      return type;
    }
    Map<String, Field> fields = Types.fields(type);
    for (Entry entry : declared.keywords().properties()) {
      Field field = fields.get(entry.name());
      if (field != null) {
        lower.add(
            Symbol.of(
                    lower.id(kind, scope, entry.name()),
                    entry.nameSpan(),
                    entry.span(),
                    field.type())
                .described("", field.help())
                .withNaming(PATH_KEY));
        NestedFieldSymbols.declare(
            lower,
            lower.id(kind, scope, entry.name()),
            new SchemaKeywords(entry.value()),
            field.type());
      }
    }
    for (Node name : declared.keywords().required()) {
      if (name instanceof Scalar scalar) {
        lower.add(
            Reference.to(lower.id(kind, scope, scalar.text()), scalar.textSpan())
                .whenMissing(null));
      }
    }
    FlowSchema.Plain plain = declared.plain();
    Severity severity =
        kind == SymbolId.Kind.INPUT && file.grammar().documented()
            ? Severity.ERROR
            : Severity.WARNING;
    lower.unit(
        "defaults of " + kind,
        declared.schema(),
        plain,
        () ->
            new PlainDataCheck(lower, file.grammar())
                .checkDefaults(declared.keywords(), plain.root(), severity));
    return withOrigins(declared, type, kind);
  }

  private Type withOrigins(@Nullable FlowSchema declared, Type type, SymbolId.Kind kind) {
    if (declared == null || !(type instanceof Type.Struct struct)) {
      return type;
    }
    List<Field> fields = new ArrayList<>();
    for (Entry entry : declared.keywords().properties()) {
      Field field = struct.fields().get(entry.name());
      if (field != null) {
        SymbolId id = lower.id(kind, scope, entry.name());
        fields.add(
            field
                .withOrigin(id)
                .withType(
                    NestedFieldSymbols.traced(
                        id, new SchemaKeywords(entry.value()), field.type())));
      }
    }
    return struct.with(fields.toArray(new Field[0]));
  }

  private Map<String, FlowSchema> declareResults(@Nullable FlowSchema steps) {
    if (steps == null) {
      return Map.of();
    }
    Map<String, FlowSchema> results = new HashMap<>();
    for (Entry entry : steps.keywords().properties()) {
      lower.add(
          Reference.to(lower.id(SymbolId.Kind.STEP, scope, entry.name()), entry.nameSpan())
              .whenMissing(Severity.WARNING));
      results.put(entry.name(), new FlowSchema(entry.value(), steps.root()));
    }
    return results;
  }

  private void checkLimits(FlowLimits limits) {
    limits
        .writtenTime()
        .filter(time -> !time.isNull() && Durations.parseLimit(time.text()).isEmpty())
        .ifPresent(
            time ->
                lower.add(
                    Finding.error(
                        Code.INVALID_VALUE, time.span(), "expected a time such as 90s or 1h")));
    limits
        .writtenBlobSize()
        .filter(size -> !size.isNull() && FlowLimits.bytes(size.text()).isEmpty())
        .ifPresent(
            size ->
                lower.add(
                    Finding.error(
                        Code.INVALID_VALUE,
                        size.span(),
                        "expected a size such as 512Ki or 100Mi")));
  }
}
