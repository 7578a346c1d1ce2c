package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.typecheck.arcaflow.context.AssuredResults;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.RuntimeValue;
import dev.flowsight.typecheck.arcaflow.context.StepSignature;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.arcaflow.values.Builtin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Follows a value back through paths, loops and {@code bindConstants} to where it was made. */
public final class RuntimeValues {
  private final FileContext context;

  public RuntimeValues(FileContext context) {
    this.context = context;
  }

  /** Unknown for what an operator or another function makes, which always has its type. */
  public RuntimeValue of(Expression expression) {
    Expression node = expression.bare();
    List<String> names = ResultDependency.pathNames(node);
    if (!names.isEmpty()) {
      return path(names);
    } else if (node instanceof Expression.Member member) {
      return of(member.target()).field(member.name());
    } else if (node instanceof Expression.Index index) {
      Object key =
          index.key().bare() instanceof Expression.Literal literal ? literal.value() : null;
      return of(index.target()).item(key instanceof Long number ? number : null);
    } else if (node instanceof Expression.Call call
        && call.name().equals(Builtin.BIND_CONSTANTS.spelling())
        && call.arguments().size() == 2) {
      Map<String, RuntimeValue> pair =
          Map.of(
              "item", of(call.arguments().get(0)).item(null),
              "constant", of(call.arguments().get(1)));
      return new RuntimeValue.Items(List.of(new RuntimeValue.Fields(pair, Set.of())));
    }
    return node instanceof Expression.Call call
            && call.name().equals(Builtin.SPLIT_STRING.spelling())
        ? new RuntimeValue.SplitText()
        : RuntimeValue.unknown();
  }

  /** The value of an output's data, whose expressions {@code inference} has typed. */
  public RuntimeValue of(TaggedValue value, DataInference inference, AssuredResults assured) {
    if (value instanceof TaggedValue.Text text) {
      // A missing tag has a finding of its own.
      return inference.constant(text.node()).isPresent()
          ? new RuntimeValue.Literal(text.node().text())
          : RuntimeValue.unknown();
    } else if (value instanceof TaggedValue.Expr expr) {
      RuntimeValue followed = of(expr.parsed().root());
      return followed == RuntimeValue.unknown()
          ? new RuntimeValue.OfType(inference.of(expr.node()), RuntimeValue.Source.COMPUTED)
          : followed;
    } else if (value instanceof TaggedValue.Fields mapping) {
      Map<String, RuntimeValue> fields = new HashMap<>();
      Set<String> optional = new HashSet<>();
      for (Map.Entry<String, TaggedValue> field : mapping.fields().entrySet()) {
        fields.put(field.getKey(), of(field.getValue(), inference, assured));
        if (assured.mayLeaveOut(field.getValue())) {
          optional.add(field.getKey());
        }
      }
      return new RuntimeValue.Fields(fields, optional);
    } else if (value instanceof TaggedValue.Items list) {
      List<RuntimeValue> items = new ArrayList<>();
      for (TaggedValue item : list.items()) {
        items.add(of(item, inference, assured));
      }
      return new RuntimeValue.Items(items);
    }
    return RuntimeValue.unknown();
  }

  /** The text, if this value is a sub-workflow's literal. */
  public Optional<String> literal(TaggedValue value) {
    return value instanceof TaggedValue.Expr expr
            && of(expr.parsed().root()) instanceof RuntimeValue.Literal literal
        ? Optional.of(literal.text())
        : Optional.empty();
  }

  private RuntimeValue path(List<String> names) {
    if (names.get(0).equals("input")) {
      return below(
          new RuntimeValue.OfType(context.input().type(), RuntimeValue.Source.INPUT), names, 1);
    }
    StepSignature step =
        names.size() > 2 && names.get(0).equals("steps")
            ? context.step(names.get(1)).orElse(null)
            : null;
    if (step instanceof StepSignature.Loop loop) {
      return below(results(loop), names, 2);
    }
    return step == null
        ? RuntimeValue.unknown()
        : below(
            new RuntimeValue.OfType(context.typeOf(step).data(), RuntimeValue.Source.PLUGIN),
            names,
            2);
  }

  private static RuntimeValue results(StepSignature.Loop loop) {
    RuntimeValue each = new RuntimeValue.Items(List.of(loop.result()));
    // A failed loop has more than its data, but nothing that the engine can read.
    Map<String, RuntimeValue> failure = Map.of("data", each, "errors", RuntimeValue.unknown());
    return new RuntimeValue.Fields(
        Map.of(
            "outputs", only("success", only("data", each)),
            "failed", only("error", new RuntimeValue.Fields(failure, Set.of()))),
        Set.of());
  }

  private static RuntimeValue only(String name, RuntimeValue value) {
    return new RuntimeValue.Fields(Map.of(name, value), Set.of());
  }

  private static RuntimeValue below(RuntimeValue start, List<String> names, int from) {
    RuntimeValue value = start;
    for (String name : names.subList(from, names.size())) {
      value = value.field(name);
    }
    return value;
  }
}
