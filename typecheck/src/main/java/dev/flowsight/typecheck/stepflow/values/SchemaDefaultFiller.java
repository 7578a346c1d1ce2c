package dev.flowsight.typecheck.stepflow.values;

import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fills in the defaults of a schema, as the published docs promise. */
public final class SchemaDefaultFiller {
  /** A recursive schema may give every level a default. */
  private static final int DEEPEST = 32;

  private SchemaDefaultFiller() {}

  public static @Nullable Object filled(@Nullable Object value, Type type) {
    return filled(value, type, 0);
  }

  private static @Nullable Object filled(@Nullable Object value, Type type, int depth) {
    if (value instanceof List<?> items && Types.resolve(type) instanceof Type.ListOf list) {
      List<Object> all = new ArrayList<>();
      items.forEach(item -> all.add(filled(item, list.items(), depth)));
      return all;
    }
    if (!(value instanceof Map<?, ?> given) || depth > DEEPEST) {
      return value;
    }
    Map<Object, Object> all = new LinkedHashMap<>(given);
    for (Field field : Types.fields(type).values()) {
      String text = field.defaultText();
      if (all.containsKey(field.name())) {
        all.put(field.name(), filled(all.get(field.name()), field.type(), depth));
      } else if (text != null) {
        all.put(
            field.name(), filled(SerdeYaml.of(Yaml.parse(text).root()), field.type(), depth + 1));
      }
    }
    return all;
  }
}
