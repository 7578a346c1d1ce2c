package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.context.ResultType;
import dev.flowsight.typecheck.stepflow.expressions.CheckedValue;
import dev.flowsight.typecheck.stepflow.expressions.ValueCheck;
import dev.flowsight.typecheck.stepflow.expressions.ValuePlace;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import dev.flowsight.typecheck.stepflow.keys.CommonKeyTypes;
import dev.flowsight.typecheck.stepflow.rules.IntegerLostOnStoreRule;
import dev.flowsight.typecheck.stepflow.rules.InvalidBlobIdRule;
import dev.flowsight.typecheck.stepflow.syntax.BuiltinArguments;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.structure.LiteralCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A call of a built-in. Types pass through blobs and nested flows into its result. */
record BuiltinCallCheck(FlowScope scope, StepflowStep step, Entry entry, ValuePlace place) {
  CheckedCall check(Builtin builtin, Type declared) {
    Node input = entry.value();
    boolean written =
        input instanceof Mapping && scope.grammar().form(input) == ExpressionForm.DATA;
    Node blobId =
        written
            ? (builtin == Builtin.EVAL ? arguments().flowId() : arguments().blobId()).orElse(null)
            : null;
    ResultType source = storedBy(blobId);
    Type expected =
        written && declared instanceof Type.Struct keys
            ? expected(builtin, keys, place.faults())
            : declared;
    CheckedValue checked = ValueCheck.check(scope, input, expected, entry.key().span(), place);
    ResultType.Signature flow =
        new NestedFlowCheck(scope, step, builtin, arguments(), place).check(checked, source.flow());
    if (builtin == Builtin.GET_BLOB
        || (builtin == Builtin.EVAL && scope.grammar().generation().atLeast(Generation.MID))) {
      InvalidBlobIdRule.check(scope.lower(), blobId, place.faults());
    }
    if (written) {
      IntegerLostOnStoreRule.checkArguments(scope.file(), input, expected);
    }
    return CheckedCall.of(result(builtin, checked, source, flow), checked);
  }

  private BuiltinArguments arguments() {
    return new BuiltinArguments(entry.value());
  }

  /** The result of the step whose blob id {@code node} reads. */
  private ResultType storedBy(@Nullable Node node) {
    ExpressionForm form = node == null ? ExpressionForm.DATA : scope.grammar().form(node);
    if (node == null || !form.isReference()) {
      return ResultType.UNKNOWN;
    }
    FlowReference ref = FlowReference.read(node, form, scope.grammar());
    return ref.source() == FlowReference.Source.STEP
            && !ref.onSkip().useDefault()
            && ref.path().toString().equals("$.blob_id")
        ? scope.step(place.unit(), ref.name()).result()
        : ResultType.UNKNOWN;
  }

  private ResultType result(
      Builtin builtin, CheckedValue input, ResultType source, ResultType.Signature flow) {
    Generation generation = scope.grammar().generation();
    Type whole = input.type();
    return switch (builtin) {
      case PUT_BLOB ->
          new ResultType(
              builtin.result(generation, Type.UNKNOWN),
              true,
              input.certain() ? field(whole, "data") : Type.UNKNOWN,
              flow,
              null);
      case GET_BLOB -> ResultType.of(builtin.result(generation, source.stored()), true);
      case NOOP -> ResultType.of(ResultType.bounded(whole), input.certain());
      case SLEEP ->
          ResultType.of(builtin.result(generation, field(whole, "passthrough")), input.certain());
      case EVAL, MAP, ITERATE ->
          ResultType.of(
              builtin.result(generation, flow.output()),
              flow.certain() || Types.isVague(flow.output()));
      default -> ResultType.of(builtin.result(generation, Type.UNKNOWN), true);
    };
  }

  /** The keys as they apply to this input, once the faults that have a better story are told. */
  private Type expected(Builtin builtin, Type.Struct keys, Severity severity) {
    FileContext file = scope.file();
    Node input = entry.value();
    Field blobType = keys.fields().get("blob_type");
    if (blobType != null && arguments().storesFlow()) {
      Entry data = arguments().data().orElse(null);
      if (data != null
          && data.value() instanceof Scalar constant
          && !constant.broken()
          && file.grammar().isNew()
          && NestedFlowCheck.isValidated(scope, step)) {
        // No "onError" can catch this, since the outer flow is not even stored.
        Finding mismatch = LiteralCheck.mismatch(constant, CommonKeyTypes.FLOW, Severity.ERROR);
        file.lower().add(constant.isAbsent() ? mismatch.restatedAt(data.nameSpan()) : mismatch);
        return keys;
      }
      return keys.with(Field.required("data", CommonKeyTypes.FLOW, "The flow, under $literal."));
    }
    if (blobType != null
        && input.entries().size() == 1
        && arguments().data().isPresent()
        && !input.broken()) {
      Finding finding =
          Finding.of(
              severity,
              Code.MISSING_KEY,
              entry.nameSpan(),
              "the key \"blob_type\" is missing; put_blob needs it since 0.5");
      // The key may be there, and only indented wrongly.
      boolean astray = step.node().span().of(file.lower().text()).contains("blob_type");
      Fix fix = file.migration().blobType(input);
      file.lower().add(finding.withFix(fix.withCertain(fix.certain() && !astray)));
      return keys.with(blobType.withRequired(false));
    }
    Field flowId = keys.fields().get("flow_id");
    Entry inline = arguments().workflow().orElse(null);
    if (builtin == Builtin.EVAL && flowId != null && arguments().flowId().isEmpty()) {
      if (inline == null) {
        return keys.with(flowId.withRequired(true));
      }
      String message = "since 0.5 eval takes the \"flow_id\" of a stored flow, and no \"workflow\"";
      String id = step.id() + "_flow";
      boolean fixable =
          file.grammar().isNew()
              && file.grammar().form(inline.value()) == ExpressionForm.LITERAL
              && scope.step("", id).position() == FlowScope.Position.ELSEWHERE;
      file.add(
          file.grammar().documented()
              ? DocsOnly.accepted(inline.nameSpan(), message)
              : Finding.of(severity, Code.MISSING_KEY, inline.nameSpan(), message),
          fixable ? file.migration().storedFlow(step, id) : Optional.empty());
      return keys.with(
          flowId.withRequired(false), Field.optional("workflow", CommonKeyTypes.FLOW, ""));
    }
    return keys;
  }

  private static Type field(Type owner, String name) {
    Field field = Types.fields(owner).get(name);
    return field == null ? Type.UNKNOWN : ResultType.bounded(field.type());
  }
}
