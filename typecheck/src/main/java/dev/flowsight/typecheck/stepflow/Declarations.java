package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.schemas.CircularRefs;
import dev.flowsight.typecheck.stepflow.syntax.Declared;
import dev.flowsight.typecheck.stepflow.syntax.Limits;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a flow declares besides its steps: schemas, inputs, variables, environments and imports. */
final class Declarations {
  private static final Naming PATH_KEY =
      new Naming("[^.\\[\\]$][^.\\[\\]]*", "hold no dot or bracket, and not start with $");

  private final FileContext file;
  private final Lowering lower;
  private final Node flow;
  private final String scope;
  private final Map<String, Included> imports = new LinkedHashMap<>();
  private final Map<String, Declared> stepResults = new HashMap<>();

  final Declared.Plain inputSchema;

  /** For a value that is given; it may have fields that the schema does not list. */
  final Type givenInput;

  /** For reading paths. */
  final Type input;

  /** Unknown when there is no schema. */
  final Type variables;

  Declarations(FileContext file, Node flow, String scope) {
    this.file = file;
    this.lower = file.lower();
    this.flow = flow;
    this.scope = scope;
    Declared declaredInput = Declared.input(flow, file.grammar()).orElse(null);
    inputSchema = declaredInput == null ? Declared.Plain.NONE : declaredInput.plain();
    input = declare(declaredInput, inputSchema.listedType(), SymbolId.Kind.INPUT);
    givenInput = withOrigins(declaredInput, inputSchema.type(), SymbolId.Kind.INPUT);
    Declared declaredVariables = Declared.variables(flow, file.grammar()).orElse(null);
    variables =
        declaredVariables == null
            ? Type.UNKNOWN
            : declare(
                declaredVariables, declaredVariables.plain().listedType(), SymbolId.Kind.VARIABLE);
    Declared.steps(flow, file.grammar()).ifPresent(this::declareResults);
    for (String key : List.of("schemas", "inputSchema", "outputSchema", "variables")) {
      flow.get(key).ifPresent(schema -> CircularRefs.report(lower, schema));
    }
    if (file.grammar().documented() && scope.isEmpty()) {
      for (Node item : flow.items("imports")) {
        declareImport(item);
      }
      flow.get("limits").ifPresent(this::checkLimits);
    }
  }

  private Type declare(@Nullable Declared declared, Type type, SymbolId.Kind kind) {
    if (declared == null) {
      return type;
    }
    Map<String, Field> fields = Types.fields(type);
    for (Entry entry : declared.schema().entries("properties")) {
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
        NestedFields.declare(
            lower, lower.id(kind, scope, entry.name()), entry.value(), field.type());
      }
    }
    for (Node name : declared.schema().items("required")) {
      if (name instanceof Scalar scalar) {
        lower.add(
            Reference.to(lower.id(kind, scope, scalar.text()), scalar.textSpan())
                .whenMissing(null));
      }
    }
    Declared.Plain plain = declared.plain();
    Severity severity =
        kind == SymbolId.Kind.INPUT && file.grammar().documented()
            ? Severity.ERROR
            : Severity.WARNING;
    lower.unit(
        "defaults of " + kind,
        declared.schema(),
        plain,
        () ->
            new DataCheck(lower, file.grammar())
                .defaults(declared.schema(), plain.root(), severity));
    return withOrigins(declared, type, kind);
  }

  private Type withOrigins(@Nullable Declared declared, Type type, SymbolId.Kind kind) {
    if (declared == null || !(type instanceof Type.Struct struct)) {
      return type;
    }
    List<Field> fields = new ArrayList<>();
    for (Entry entry : declared.schema().entries("properties")) {
      Field field = struct.fields().get(entry.name());
      if (field != null) {
        SymbolId id = lower.id(kind, scope, entry.name());
        fields.add(
            field.withOrigin(id).withType(NestedFields.traced(id, entry.value(), field.type())));
      }
    }
    return struct.with(fields.toArray(new Field[0]));
  }

  private void declareResults(Declared steps) {
    for (Entry entry : steps.schema().entries("properties")) {
      lower.add(
          Reference.to(lower.id(SymbolId.Kind.STEP, scope, entry.name()), entry.nameSpan())
              .whenMissing(Severity.WARNING));
      stepResults.put(entry.name(), new Declared(entry.value(), steps.root()));
    }
  }

  Declared.Plain resultSchema(String step) {
    Declared declared = stepResults.get(step);
    return declared == null ? Declared.Plain.NONE : declared.plain();
  }

  /** One field for each environment, and {@code current} for any of them. */
  Type environments() {
    List<Field> fields = new ArrayList<>();
    List<Type> all = new ArrayList<>();
    for (Entry entry : lower.root().entries("environments")) {
      all.add(PlainValues.typeOf(PlainValues.of(entry.value())));
      fields.add(Field.required(entry.name(), all.get(all.size() - 1), ""));
    }
    if (!all.isEmpty()) {
      fields.add(Field.required("current", Type.union(all), "The one that --environment chooses."));
    }
    return Type.struct("", fields);
  }

  private void declareImport(Node item) {
    Scalar path = item.scalar("path").orElse(null);
    Scalar alias = item.scalar("alias").orElse(null);
    Path target =
        path == null
            ? null
            : FilePathCheck.resolve(lower, lower.folder(), path.text(), path.textSpan())
                .orElse(null);
    if (alias != null) {
      lower.add(
          Symbol.of(
                  lower.id(SymbolId.Kind.INCLUDE, "", alias.text()),
                  alias.textSpan(),
                  item.span(),
                  Type.UNKNOWN)
              .opening(target)
              .whenRepeated(Severity.ERROR));
    }
    if (path == null || target == null || path.isNull()) {
      return;
    }
    Included included = lower.files().workflow(target);
    if (alias != null) {
      imports.putIfAbsent(alias.text(), included);
    }
    if (included instanceof Included.Unreadable unreadable) {
      lower.add(
          FilePathCheck.unreadable(
              lower, Severity.ERROR, target, path.text(), path.textSpan(), unreadable.reason()));
    } else if (included instanceof Included.Recursive) {
      lower.add(
          Finding.error(
              Code.DEPENDENCY_CYCLE,
              path.textSpan(),
              Spelling.quote(path.text()) + " imports this flow in turn"));
    } else if (included instanceof Included.Loaded loaded
        && !loaded.analysis().errors().isEmpty()) {
      Finding first = loaded.analysis().errors().get(0);
      int line = new Lines(loaded.analysis().text()).lineOf(first.span().start()) + 1;
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              path.textSpan(),
              "the imported flow has an error at line " + line + ": " + first.message()));
    }
  }

  Optional<Analysis> imported(String alias) {
    return imports.get(alias) instanceof Included.Loaded loaded
        ? Optional.of(loaded.analysis())
        : Optional.empty();
  }

  private void checkLimits(Node limits) {
    limits
        .scalar("max_execution_time")
        .filter(time -> !time.isNull() && Limits.time(time.text()).isEmpty())
        .ifPresent(
            time ->
                lower.add(
                    Finding.error(
                        Code.INVALID_VALUE, time.span(), "expected a time such as 90s or 1h")));
    limits
        .scalar("max_blob_size")
        .filter(size -> !size.isNull() && Limits.bytes(size.text()).isEmpty())
        .ifPresent(
            size ->
                lower.add(
                    Finding.error(
                        Code.INVALID_VALUE,
                        size.span(),
                        "expected a size such as 512Ki or 100Mi")));
  }

  Declared.Plain outputSchema() {
    return Declared.output(flow, file.grammar()).map(Declared::plain).orElse(Declared.Plain.NONE);
  }
}
