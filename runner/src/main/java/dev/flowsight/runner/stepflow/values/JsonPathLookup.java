package dev.flowsight.runner.stepflow.values;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.values.JsonFields;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows a path into a value. */
public final class JsonPathLookup {
  /** What a path found, which may be null. */
  public record Found(@Nullable Object value) {}

  private JsonPathLookup() {}

  public static Optional<Found> at(@Nullable Object root, List<JsonPath.Part> moves) {
    Object value = root;
    for (JsonPath.Part move : moves) {
      if (move instanceof JsonPath.Key key && JsonFields.map(value).containsKey(key.name())) {
        value = JsonFields.map(value).get(key.name());
      } else if (move instanceof JsonPath.Index index
          && index.position() < JsonFields.list(value).size()) {
        value = JsonFields.list(value).get((int) index.position());
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(new Found(value));
  }

  /** Names the move that finds nothing, and what is there instead. */
  public static String whyNot(@Nullable Object root, List<JsonPath.Part> moves, String subject) {
    int good = 0;
    while (at(root, moves.subList(0, good + 1)).isPresent()) {
      good++;
    }
    Object value = at(root, moves.subList(0, good)).orElseThrow().value();
    String owner =
        good == 0
            ? subject
            : new JsonPath(moves.subList(0, good), false, List.of()) + " of " + subject;
    if (moves.get(good) instanceof JsonPath.Key key && value instanceof Map) {
      Set<String> keys = JsonFields.map(value).keySet();
      return owner
          + " has no field "
          + Spelling.quote(key.name())
          + (keys.isEmpty() ? "" : "; it has " + Spelling.list(keys, "and"));
    }
    return value instanceof List<?> list
        ? owner + " is a list of length " + list.size()
        : owner + " is " + Types.phrase(PlainValues.typeOf(value));
  }
}
