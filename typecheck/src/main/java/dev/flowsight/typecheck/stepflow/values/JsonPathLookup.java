package dev.flowsight.typecheck.stepflow.values;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.Found;
import dev.flowsight.typecheck.values.JsonFields;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows a path into a value. */
public final class JsonPathLookup {
  private JsonPathLookup() {}

  public static Optional<Found> at(@Nullable Object root, List<JsonPath.Part> moves) {
    Optional<Found> found = Optional.of(new Found(root));
    for (JsonPath.Part move : moves) {
      found =
          found.flatMap(
              owner ->
                  move instanceof JsonPath.Key key
                      ? Found.field(owner.value(), key.name())
                      : Found.item(owner.value(), ((JsonPath.Index) move).position()));
    }
    return found;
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

  /** The moves without their places: a String for each key and a Long for each index. */
  public static List<Object> keysOf(List<JsonPath.Part> moves) {
    List<Object> keys = new ArrayList<>();
    for (JsonPath.Part move : moves) {
      keys.add(
          move instanceof JsonPath.Key key
              ? key.name()
              : (Object) ((JsonPath.Index) move).position());
    }
    return keys;
  }
}
