package dev.flowsight.runner.stepflow;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.runner.stepflow.values.CompactJson;
import dev.flowsight.typecheck.stepflow.values.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a run-time value back into a tree, so that a flow given as data is read like any other. */
final class Trees {
  /** The span of a node that is written in no file. */
  static final Span NOWHERE = Span.at(0);

  private Trees() {}

  static Node of(@Nullable Object value) {
    if (value instanceof Map) {
      List<Entry> entries = new ArrayList<>();
      Fields.map(value).forEach((key, inner) -> entries.add(new Entry(of(key), of(inner))));
      return new Mapping(entries, NOWHERE, null, true, false);
    }
    if (value instanceof List<?> items) {
      return new Sequence(items.stream().map(Trees::of).toList(), NOWHERE, null, true, false);
    }
    Scalar.Style style = value instanceof String ? Scalar.Style.DOUBLE_QUOTED : Scalar.Style.PLAIN;
    return new Scalar(
        value instanceof String text ? text : CompactJson.write(value),
        style,
        NOWHERE,
        null,
        false,
        span -> NOWHERE);
  }
}
