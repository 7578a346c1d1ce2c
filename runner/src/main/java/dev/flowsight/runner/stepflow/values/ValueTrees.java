package dev.flowsight.runner.stepflow.values;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.values.JsonFields;
import dev.flowsight.typecheck.values.SerdeJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a run-time value back into a tree, so that a flow given as data is read like any other. */
public final class ValueTrees {
  /** The span of a node that is written in no file. */
  public static final Span NOWHERE = Span.at(0);

  private ValueTrees() {}

  public static Node of(@Nullable Object value) {
    if (value instanceof Map) {
      List<Entry> entries = new ArrayList<>();
      JsonFields.map(value).forEach((key, inner) -> entries.add(new Entry(of(key), of(inner))));
      return new Mapping(entries, NOWHERE, null, true, false);
    }
    if (value instanceof List<?> items) {
      return new Sequence(items.stream().map(ValueTrees::of).toList(), NOWHERE, null, true, false);
    }
    Scalar.Style style = value instanceof String ? Scalar.Style.DOUBLE_QUOTED : Scalar.Style.PLAIN;
    return new Scalar(
        value instanceof String text ? text : SerdeJson.write(value),
        style,
        NOWHERE,
        null,
        false,
        span -> NOWHERE);
  }
}
