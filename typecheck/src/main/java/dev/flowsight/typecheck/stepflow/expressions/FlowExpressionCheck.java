package dev.flowsight.typecheck.stepflow.expressions;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.context.ResultType;
import dev.flowsight.typecheck.stepflow.keys.StepflowRole;
import dev.flowsight.typecheck.stepflow.rules.AbsentInputFallbackRule;
import dev.flowsight.typecheck.stepflow.rules.AlwaysTrueConditionRule;
import dev.flowsight.typecheck.stepflow.rules.IgnoredFlowKeyRule;
import dev.flowsight.typecheck.stepflow.rules.UnevaluatedReferenceRule;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.structure.LiteralCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Assignability;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Types the expressions in one value, one method for each form, and gathers what they reveal. */
final class FlowExpressionCheck {
  private final FlowScope scope;
  private final Lowering lower;
  private final ValueCheck operands;
  private final List<Node> flows = new ArrayList<>();
  private boolean certain = true;
  private ResultType.@Nullable Signature flow;
  private @Nullable Path imported;

  FlowExpressionCheck(FlowScope scope, ValueCheck operands) {
    this.scope = scope;
    this.lower = scope.lower();
    this.operands = operands;
  }

  /** The whole value, once all of it has been walked. */
  CheckedValue summary(Type type, Map<Node, Type> parts) {
    return new CheckedValue(type, certain, flows, flow, imported, parts);
  }

  Type check(FlowExpression expression, Type expected, Span owner, ValuePlace place) {
    Node node = expression.node();
    ExpressionForm form = expression.form();
    Entry opener = expression.opener();
    lower.add(new Token(opener.nameSpan(), Token.Kind.KEYWORD));
    if (!form.isReference()) {
      new StructureCheck(
              lower,
              new IgnoredFlowKeyRule(scope, node).decoding(),
              (value, type, at) -> type.is(StepflowRole.VALUE))
          .checkInside(node, scope.file().keys().expressions().of(form), opener.nameSpan());
    }
    Type type =
        switch (form) {
          case LITERAL -> literal(opener.value(), expected, owner, place);
          case IMPORT -> imported(node, opener);
          case IF -> choice(expression, expected, place);
          case COALESCE -> coalesce(opener, expected, place);
          default -> reference(FlowReference.read(node, form, scope.grammar()), expected, place);
        };
    lower.cursor().describe(node.span(), "", type, "");
    return type;
  }

  private Type literal(Node data, Type expected, Span owner, ValuePlace place) {
    if (expected.is(StepflowRole.NESTED_FLOW)) {
      flows.add(data);
      return Type.UNKNOWN;
    }
    new StructureCheck(lower, new ComponentInputDecoding(place.faults()))
        .check(data, expected, owner);
    return PlainValues.typeOf(SerdeYaml.of(data));
  }

  private Type imported(Node node, Entry opener) {
    if (!(opener.value() instanceof Scalar alias)) {
      lower.add(LiteralCheck.mismatch(opener.value(), Type.text(), Severity.ERROR));
      return Type.UNKNOWN;
    }
    lower.add(Reference.to(lower.id(SymbolId.Kind.INCLUDE, "", alias.text()), alias.textSpan()));
    Analysis other = scope.imported(alias.text()).orElse(null);
    boolean portable =
        other != null
            && other.errors().isEmpty()
            && other.exported() instanceof Grammar its
            && its.generation() == scope.grammar().generation();
    scope
        .file()
        .add(
            DocsOnly.accepted(opener.nameSpan(), "upstream has no imports, and takes this as data"),
            portable && other != null
                ? scope.file().docsFixes().inlined(node, other.document().root())
                : Optional.empty());
    if (other != null) {
      imported = other.file();
      flow =
          new ResultType.Signature(
              other.model().input(),
              other.model().outputs().getOrDefault("output", Type.UNKNOWN),
              false,
              List.of());
    }
    return Type.UNKNOWN;
  }

  private Type choice(FlowExpression choice, Type expected, ValuePlace place) {
    Node condition = choice.operand();
    operands.walk(
        condition,
        Type.UNKNOWN,
        choice.opener().nameSpan(),
        place.as(Edge.Kind.CONDITION).asGuarded());
    AlwaysTrueConditionRule.checkIf(lower, condition);
    ValuePlace inBranch = place.as(Edge.Kind.ONE_OF);
    Entry then = choice.thenBranch().orElse(null);
    Entry otherwise = choice.elseBranch().orElse(null);
    return Type.union(
        List.of(
            then == null ? Type.UNKNOWN : branch(then, expected, inBranch.given(condition)),
            otherwise == null ? Type.NULL : branch(otherwise, expected, inBranch)));
  }

  private Type branch(Entry entry, Type expected, ValuePlace place) {
    return operands.walk(entry.value(), expected, entry.nameSpan(), place);
  }

  private Type coalesce(Entry opener, Type expected, ValuePlace place) {
    List<Node> items = opener.value().items();
    if (!(opener.value() instanceof Sequence)) {
      if (opener.value() instanceof Scalar scalar && scalar.isNull()) {
        lower.add(
            Finding.error(Code.TYPE_MISMATCH, opener.nameSpan(), "expected a list, found nothing"));
      }
      operands.typeOf(opener.value(), place);
      return Type.UNKNOWN;
    }
    List<Type> found = new ArrayList<>();
    for (Node item : items) {
      boolean last = item == items.get(items.size() - 1);
      if (!last) {
        AbsentInputFallbackRule.check(scope, item);
      }
      Type type =
          operands.walk(
              item,
              Types.isVague(expected) || last ? expected : Type.union(List.of(expected, Type.NULL)),
              StructureCheck.head(item),
              place.as(Edge.Kind.OPTIONAL));
      for (Type one : type instanceof Type.Union union ? union.members() : List.of(type)) {
        if (last || one != Type.NULL) {
          found.add(one);
        }
      }
    }
    return items.isEmpty() ? Type.NULL : Type.union(found);
  }

  private Type reference(FlowReference ref, Type expected, ValuePlace place) {
    ValuePlace here =
        ref.onSkip().useDefault() && place.kind() == Edge.Kind.DATA
            ? place.as(Edge.Kind.OPTIONAL)
            : place;
    ResultType read =
        new FlowReferenceCheck(
                scope, ref, place.tests(ref, scope.grammar()) ? here.asGuarded() : here)
            .check();
    certain &= read.certain();
    List<Type> alternatives = new ArrayList<>(List.of(read.type()));
    Node fallback = ref.fallback();
    if (fallback != null) {
      alternatives.add(variableDefault(ref, fallback, expected, place));
    }
    if (ref.onSkip().useDefault()) {
      alternatives.add(skipDefault(ref.onSkip(), place));
    }
    String why = Assignability.mismatch(read.type(), expected).orElse(null);
    if (why != null && read.type() != Type.NULL) {
      Span span =
          ref.pathText() != null && !ref.pathText().isAbsent()
              ? ref.pathText().span()
              : ref.nameSpan();
      lower.add(
          Finding.of(
              read.certain() ? place.faults() : Severity.WARNING, Code.TYPE_MISMATCH, span, why));
    }
    return Type.union(alternatives);
  }

  /** Only the default of {@code $variable} is evaluated. */
  private Type variableDefault(FlowReference ref, Node value, Type expected, ValuePlace place) {
    return ref.form() == ExpressionForm.VARIABLE
        ? operands.walk(value, expected, StructureCheck.head(value), place.as(Edge.Kind.OPTIONAL))
        : PlainValues.typeOf(SerdeYaml.of(value));
  }

  private Type skipDefault(FlowReference.OnSkip onSkip, ValuePlace place) {
    Node value = onSkip.value();
    if (value == null) {
      return Type.NULL;
    }
    if (onSkip.documented()) {
      return operands.walk(
          value, Type.UNKNOWN, StructureCheck.head(value), place.as(Edge.Kind.OPTIONAL));
    }
    UnevaluatedReferenceRule.check(scope.file(), value, "defaultValue");
    return PlainValues.typeOf(SerdeYaml.of(value));
  }
}
