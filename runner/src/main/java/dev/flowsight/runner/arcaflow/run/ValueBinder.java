package dev.flowsight.runner.arcaflow.run;

import dev.flowsight.runner.arcaflow.plan.ArcaflowFile;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.arcaflow.values.EvaluationException;
import dev.flowsight.typecheck.arcaflow.values.Evaluator;
import dev.flowsight.typecheck.names.Spelling;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ties the tagged values of a workflow to the gates and the data of one run of it. */
final class ValueBinder {
  private final ArcaflowFile source;
  private final ReadinessGraph gates;
  private final Evaluator evaluator;

  /** A value that can be read once its gate is open. Null means that it is left out. */
  record Bound(ReadinessGraph.Gate gate, Supplier<@Nullable Object> reader) {
    @Nullable Object read() {
      return reader.get();
    }
  }

  ValueBinder(ArcaflowFile source, ReadinessGraph gates, Evaluator evaluator) {
    this.source = source;
    this.gates = gates;
    this.evaluator = evaluator;
  }

  Bound bind(TaggedValue value) {
    if (value instanceof TaggedValue.Text text) {
      return new Bound(gates.all(List.of()), () -> text.node().text());
    } else if (value instanceof TaggedValue.Expr expr) {
      return expression(expr);
    } else if (value instanceof TaggedValue.Fields fields) {
      return fields(fields.fields());
    } else if (value instanceof TaggedValue.OneOf oneOf) {
      return oneOf(oneOf);
    } else if (value instanceof TaggedValue.Invalid) {
      throw new RunFailure("this value is not valid").at(source.at(value.node().span()));
    }
    List<Bound> parts = value.children().stream().map(this::bind).toList();
    return new Bound(
        gates.all(gatesOf(parts)),
        value instanceof TaggedValue.All
            ? () -> parts.stream().allMatch(part -> Boolean.TRUE.equals(part.read()))
            : () -> parts.stream().map(Bound::read).toList());
  }

  /** A mapping without the entries that are left out. */
  <K> Bound fields(Map<K, TaggedValue> fields) {
    var parts = new LinkedHashMap<K, Bound>();
    fields.forEach((name, value) -> parts.put(name, bind(value)));
    return new Bound(
        gates.all(gatesOf(parts.values())),
        () -> {
          var map = new LinkedHashMap<K, Object>();
          parts.forEach((name, part) -> map.computeIfAbsent(name, key -> part.read()));
          return map;
        });
  }

  private Bound expression(TaggedValue.Expr expr) {
    List<ReadinessGraph.Gate> needs =
        expr.dependencies().stream()
            .map(need -> gates.result(need.step(), need.stage(), need.output()))
            .toList();
    ReadinessGraph.Gate gate =
        switch (expr.need()) {
          case REQUIRED -> gates.all(needs);
          case WAIT_OPTIONAL -> gates.settled(gates.all(needs));
          case SOFT_OPTIONAL -> gates.all(List.of());
        };
    return new Bound(
        gate, () -> needs.stream().allMatch(ReadinessGraph.Gate::isOpen) ? evaluate(expr) : null);
  }

  private Object evaluate(TaggedValue.Expr expr) {
    try {
      return evaluator.evaluate(expr.parsed());
    } catch (EvaluationException e) {
      throw new RunFailure(String.valueOf(e.getMessage()))
          .at(source.at(expr.node().spanOf(e.span())));
    }
  }

  private Bound oneOf(TaggedValue.OneOf oneOf) {
    List<String> keys = List.copyOf(oneOf.options().keySet());
    List<Bound> options = oneOf.children().stream().map(this::bind).toList();
    var chosen = new AtomicInteger();
    return new Bound(
        gates.first(gatesOf(options), chosen::set),
        () -> {
          String key = keys.get(chosen.get());
          if (!(options.get(chosen.get()).read() instanceof Map<?, ?> fields)) {
            throw new RunFailure("the option " + Spelling.quote(key) + " is not an object")
                .at(source.at(oneOf.node().span()));
          }
          var value = new LinkedHashMap<Object, Object>(fields);
          value.put(oneOf.discriminator(), key);
          return value;
        });
  }

  private static List<ReadinessGraph.Gate> gatesOf(Collection<Bound> parts) {
    return parts.stream().map(Bound::gate).toList();
  }
}
