package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Inlay;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.context.ComponentInfo;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.context.ResultType;
import dev.flowsight.typecheck.stepflow.expressions.CheckedValue;
import dev.flowsight.typecheck.stepflow.expressions.ValueCheck;
import dev.flowsight.typecheck.stepflow.expressions.ValuePlace;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import dev.flowsight.typecheck.stepflow.keys.StepflowKeys;
import dev.flowsight.typecheck.stepflow.keys.StepflowRole;
import dev.flowsight.typecheck.stepflow.rules.AlwaysTrueConditionRule;
import dev.flowsight.typecheck.stepflow.rules.IgnoredFlowKeyRule;
import dev.flowsight.typecheck.stepflow.syntax.ErrorPolicy;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowSchema;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Assignability;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lowers one step, and works out the type of its result. */
final class StepCheck {
  private final FlowScope scope;
  private final FileContext file;
  private final Lowering lower;
  private final Grammar grammar;
  private final StepflowStep step;
  private final String unit;
  private final SymbolId id;
  private final ErrorPolicy policy;

  StepCheck(FlowScope scope, StepflowStep step, String unit) {
    this.scope = scope;
    this.file = scope.file();
    this.lower = file.lower();
    this.grammar = file.grammar();
    this.step = step;
    this.unit = unit;
    this.id = scope.id(SymbolId.Kind.STEP, step.id());
    this.policy = step.errorPolicy();
  }

  ResultType check() {
    StepflowKeys keys = file.keys();
    Entry entry = step.component().orElse(null);
    Node written = entry == null ? null : entry.value();
    boolean computed = written != null && grammar.form(written) != ExpressionForm.DATA;
    IgnoredFlowKeyRule ignored = new IgnoredFlowKeyRule(scope, step.node());
    new StructureCheck(
            lower,
            ignored.decoding(),
            (value, expected, owner) ->
                (computed && value == written)
                    || expected.is(StepflowRole.ON_ERROR)
                    || FlowSchemaCheck.handles(scope, value, expected, owner))
        .checkRoot(step.node(), keys.step());
    ignored.hintDocumented(keys.step(), file.upstreamKeys().step());
    FlowSchemaCheck.hintEnforced(scope, step.node());
    ComponentInfo component = ComponentInfo.UNKNOWN;
    if (computed && written != null) {
      computedComponent(written);
    } else if (written instanceof Scalar path && !path.broken()) {
      component = new ComponentPathCheck(file).check(path);
    }
    step.skipCondition().ifPresent(this::checkSkip);
    CheckedCall call = call(component);
    FlowSchema.Plain schema =
        step.outputSchema().map(FlowSchema::plain).orElseGet(() -> scope.resultSchema(id.name()));
    if (Types.isVague(call.result().type()) && schema.schema() != null) {
      call = call.withResult(ResultType.of(schema.listedType(), false));
    }
    call =
        new ErrorPolicyCheck(scope, place(Severity.ERROR), policy, component).check(schema, call);
    declare(call.result().type(), call.imported());
    return call.result();
  }

  private void declare(Type type, @Nullable Path imported) {
    Scalar name =
        step.writtenId().filter(scalar -> !scalar.broken() && !scalar.isNull()).orElse(null);
    if (name == null) {
      lower.add(new Gap(SymbolId.Kind.STEP, scope.name(), step.node().span()));
      return;
    }
    if (name.text().isBlank()) {
      lower.add(Finding.error(Code.INVALID_VALUE, name.span(), "a step's id cannot be blank"));
    }
    lower.add(
        Symbol.of(id, name.textSpan(), step.node().span(), type)
            .described(step.componentPath().orElse(""), step.description())
            .opening(imported));
    if (!Types.isVague(type)) {
      lower.add(new Inlay(name.span(), type));
    }
  }

  private void computedComponent(Node written) {
    Span key = step.component().orElseThrow().nameSpan();
    if (grammar.documented()) {
      lower.add(DocsOnly.accepted(key, "upstream refuses a component that is not written as text"));
    } else {
      lower.add(
          Finding.error(
                  Code.TYPE_MISMATCH,
                  key,
                  "a component cannot be computed: it is a path such as /builtin/put_blob")
              .withHelp(
                  "only the published docs allow it; flowsight accepts it with --as-documented"));
    }
    ValueCheck.check(scope, written, Type.text(), key, place(Severity.ERROR));
  }

  private void checkSkip(Entry entry) {
    lower.cursor().expect(entry.value().span(), Type.BOOL);
    CheckedValue condition =
        ValueCheck.check(
            scope,
            entry.value(),
            Type.UNKNOWN,
            entry.key().span(),
            place(Severity.ERROR).as(Edge.Kind.CONDITION));
    AlwaysTrueConditionRule.checkSkip(file, entry, condition.type());
  }

  private ValuePlace place(Severity faults) {
    return ValuePlace.of(unit, id, faults);
  }

  /** Checks the input against the component, and types the result. */
  private CheckedCall call(ComponentInfo component) {
    Entry entry = step.input().orElse(null);
    Builtin builtin = component.builtin();
    FlowSchema.Plain declared =
        step.inputSchema().map(FlowSchema::plain).orElse(FlowSchema.Plain.NONE);
    boolean own =
        Types.isVague(component.input())
            || (builtin == null && declared.schema() != null && grammar.documented());
    Type expected = own ? declared.type() : component.input();
    boolean enforced = own ? grammar.documented() : component.enforced();
    // A failure that the step turns into a default is part of what the author planned for.
    boolean absorbed =
        policy.catchesAll()
            && (policy.action() == ErrorPolicy.Action.USE_DEFAULT
                || policy.action() == ErrorPolicy.Action.SKIP);
    Severity severity = enforced && !absorbed ? Severity.ERROR : Severity.WARNING;
    if (entry == null) {
      if (enforced) {
        checkMissingInput(expected, severity);
      }
      Type carried = builtin == Builtin.NOOP ? Type.NULL : Type.UNKNOWN;
      return CheckedCall.withoutInput(
          ResultType.of(
              builtin == null ? component.result() : builtin.result(grammar.generation(), carried),
              true));
    }
    if (builtin != null) {
      return new BuiltinCallCheck(scope, step, entry, place(severity)).check(builtin, expected);
    }
    return CheckedCall.of(
        ResultType.of(component.result(), true),
        ValueCheck.check(scope, entry.value(), expected, entry.key().span(), place(severity)));
  }

  private void checkMissingInput(Type expected, Severity severity) {
    Node node = step.node();
    if (node.broken() || Assignability.mismatch(Type.NULL, expected).isEmpty()) {
      return;
    }
    Type unnamed =
        expected instanceof Type.Struct struct
            ? Type.struct("", List.copyOf(struct.fields().values()))
            : expected;
    lower.add(
        Finding.of(
            severity,
            Code.MISSING_KEY,
            step.component().map(Entry::nameSpan).orElse(StructureCheck.head(node)),
            "the key \"input\" is missing; this component needs " + Types.name(unnamed)));
  }
}
