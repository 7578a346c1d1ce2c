package dev.flowsight.runner.inputs;

import dev.flowsight.runner.mocks.NeededFields;
import dev.flowsight.runner.mocks.Samples;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.JsonFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The input that a workflow needs.
 *
 * @param fillsDefaults whether a run fills in the default of a field that is left out
 * @param example an input that the workflow itself shows, whose values go before made-up ones
 * @param remarks sentences for the head of an input file
 */
public record InputShape(
    Type type, boolean fillsDefaults, @Nullable Object example, List<String> remarks) {
  public InputShape(Type type, boolean fillsDefaults) {
    this(type, fillsDefaults, null, List.of());
  }

  /**
   * An input with samples in its gaps.
   *
   * @param samples by their paths of keys and indexes; the empty path is the whole input
   */
  public record Filled(@Nullable Object value, Map<List<String>, @Nullable Object> samples) {
    /** Whether the value at this path is a sample, or a part of one. */
    public boolean isSample(List<String> path) {
      return samples.keySet().stream()
          .anyMatch(start -> Collections.indexOfSubList(path, start) == 0);
    }
  }

  public InputShape remarking(String sentence) {
    return new InputShape(
        type,
        fillsDefaults,
        example,
        Stream.concat(remarks.stream(), Stream.of(sentence)).toList());
  }

  public InputShape withExample(@Nullable Object input) {
    return new InputShape(type, fillsDefaults, input, remarks);
  }

  /** The paths of the required fields that are not given. */
  public List<List<String>> missing(@Nullable Object given) {
    return List.copyOf(fill(given).samples().keySet());
  }

  /** Adds what is required at any depth, and keeps all that is given. Null stands for no input. */
  public Filled fill(@Nullable Object given) {
    Map<List<String>, @Nullable Object> samples = new LinkedHashMap<>();
    boolean isMapping =
        (Types.isVague(type) && (example == null || example instanceof Map))
            || Types.resolve(type) instanceof Type.Struct
            || Types.resolve(type) instanceof Type.MapOf;
    if (given == null && !isMapping) {
      samples.put(List.of(), sampleAt(List.of(), Field.required("input", type, "")));
      return new Filled(samples.get(List.of()), samples);
    }
    return new Filled(fill(given == null ? Map.of() : given, type, List.of(), samples), samples);
  }

  /** Any index stands for the example's first item. */
  private @Nullable Object sampleAt(List<String> path, Field field) {
    Object shown = example;
    for (String key : path) {
      shown =
          shown instanceof List<?> items && !items.isEmpty()
              ? items.get(0)
              : JsonFields.map(shown).get(key);
    }
    return shown == null ? sample(field) : fill(shown, field.type(), path, new HashMap<>());
  }

  @Nullable Object sample(Field field) {
    return Samples.ofInput(field, fillsDefaults);
  }

  private @Nullable Object fill(
      @Nullable Object given,
      Type declared,
      List<String> path,
      Map<List<String>, @Nullable Object> samples) {
    Type own = ValueTypes.of(given, declared);
    if (given instanceof List<?> items) {
      List<@Nullable Object> all = new ArrayList<>();
      for (Object item : items) {
        all.add(fill(item, ValueTypes.inside(own, ""), below(path, all.size()), samples));
      }
      return all;
    }
    if (!(given instanceof Map<?, ?> fields)) {
      return given;
    }
    Map<Object, @Nullable Object> all = new LinkedHashMap<>();
    fields.forEach(
        (key, value) ->
            all.put(key, fill(value, ValueTypes.inside(own, key), below(path, key), samples)));
    if (own instanceof Type.Struct struct) {
      for (Field field : NeededFields.of(struct, fields.keySet(), fillsDefaults)) {
        all.put(field.name(), sampleAt(below(path, field.name()), field));
        samples.put(below(path, field.name()), all.get(field.name()));
      }
    }
    return all;
  }

  private static List<String> below(List<String> path, Object key) {
    return Stream.concat(path.stream(), Stream.of(String.valueOf(key))).toList();
  }
}
