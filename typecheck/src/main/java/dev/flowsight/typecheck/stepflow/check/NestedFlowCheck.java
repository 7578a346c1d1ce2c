package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.stepflow.context.FlowCall;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.context.ResultType;
import dev.flowsight.typecheck.stepflow.expressions.CheckedValue;
import dev.flowsight.typecheck.stepflow.expressions.ValuePlace;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import dev.flowsight.typecheck.stepflow.rules.UnsuppliedInputRule;
import dev.flowsight.typecheck.stepflow.syntax.BuiltinArguments;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.values.TypeLookup;
import dev.flowsight.typecheck.types.Assignability;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The flows that a step gives to a built-in, and what they are called with. */
record NestedFlowCheck(
    FlowScope scope,
    StepflowStep step,
    Builtin builtin,
    BuiltinArguments arguments,
    ValuePlace place) {
  /** The only paths under which upstream looks for a flow to validate. */
  private static final List<String> VALIDATING = List.of("/builtin/put_blob", "/put_blob");

  /** Whether upstream loads the constant that this step stores as a flow, before anything runs. */
  static boolean isValidated(FlowScope scope, StepflowStep step) {
    return scope.call().validated() && VALIDATING.contains(step.componentPath().orElse(""));
  }

  /** {@code stored} is the flow whose id the step reads. Gives the flow that it stores or runs. */
  ResultType.Signature check(CheckedValue checked, ResultType.Signature stored) {
    Entry given = given().orElse(null);
    FlowCall call = call(checked, given);
    ResultType.Signature flow = Objects.requireNonNullElse(checked.flow(), stored);
    String name = place.consumer().inner().isEmpty() ? " " : place.consumer().inner();
    int number = 0;
    for (Node nested : checked.flows()) {
      boolean sole = isWholeArgument(nested);
      // A later round of iterate has another input, and a condition may choose items and flow
      // alike.
      FlowCall own = sole && builtin != Builtin.ITERATE ? call : call.withoutInput();
      ResultType.Signature signature =
          scope.checkNestedFlow(nested, ++number == 1 ? name : name + "/#" + number, own);
      flow = sole ? signature : flow;
    }
    if (given != null && fitsSchema(given, checked.typeOf(given.value()), flow)) {
      UnsuppliedInputRule.check(scope.lower(), given, call, flow.reads());
    }
    if (builtin == Builtin.ITERATE) {
      checkRounds(flow);
    }
    return flow;
  }

  private Optional<Entry> given() {
    return switch (builtin) {
      case EVAL -> arguments.input();
      case MAP -> arguments.items();
      case ITERATE -> arguments.initialInput();
      default -> Optional.empty();
    };
  }

  private boolean isWholeArgument(Node nested) {
    for (Node argument : FlowExpression.partsOf(arguments.node())) {
      if (scope.grammar().form(argument) == ExpressionForm.LITERAL
          && new FlowExpression(argument, ExpressionForm.LITERAL).operand() == nested) {
        return true;
      }
    }
    return false;
  }

  private FlowCall call(CheckedValue checked, @Nullable Entry given) {
    boolean validated =
        !scope.grammar().isNew()
            || (isValidated(scope, step)
                && checked.flows().size() == 1
                && isWholeArgument(checked.flows().get(0)));
    if (given == null) {
      return new FlowCall(Type.UNKNOWN, true, false, place.faults(), validated);
    }
    Type type = checked.typeOf(given.value());
    List<Node> inputs = List.of(given.value());
    if (builtin == Builtin.MAP) {
      type = TypeLookup.at(type, List.of(0L)).orElse(Type.UNKNOWN);
      inputs = given.value().items();
    }
    boolean written = !inputs.isEmpty();
    for (Node input : inputs) {
      written &= scope.grammar().form(input) == ExpressionForm.DATA;
    }
    return new FlowCall(
        ResultType.bounded(type), checked.certain(), written, place.faults(), validated);
  }

  private boolean fitsSchema(Entry given, Type type, ResultType.Signature flow) {
    if (Types.isVague(flow.input())) {
      return true;
    }
    Type wanted = builtin == Builtin.MAP ? Type.list(flow.input()) : flow.input();
    Optional<String> why = Assignability.mismatch(ResultType.bounded(type), wanted);
    if (why.isPresent()) {
      scope
          .lower()
          .add(
              Finding.warning(
                  Code.TYPE_MISMATCH,
                  given.nameSpan(),
                  "this does not fit the nested flow's input schema: " + why.get()));
    }
    return why.isEmpty();
  }

  private void checkRounds(ResultType.Signature flow) {
    Entry given = arguments.iteratedFlow().orElse(null);
    if (given == null) {
      return;
    }
    List<Type> outputs = Types.alternatives(flow.output());
    for (Type output : outputs) {
      if (TypeLookup.at(output, List.of("result")).isEmpty()
          && TypeLookup.at(output, List.of("next")).isEmpty()) {
        scope
            .lower()
            .add(
                Finding.warning(
                    Code.MISSING_KEY,
                    given.nameSpan(),
                    outputs.size() == 1
                        ? "this flow's output has neither \"result\" nor \"next\", so the first round fails"
                        : "one branch of this flow's output has neither \"result\" nor \"next\", so a round that takes it fails"));
        return;
      }
    }
    UnsuppliedInputRule.checkNextRound(scope.lower(), given, flow);
  }
}
