package dev.flowsight.lsp.wire;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads JSON in which any part may be absent, null or of another type. */
public final class Params {
  private Params() {}

  public static JsonObject object(@Nullable Object json) {
    return json instanceof JsonObject object ? object : new JsonObject();
  }

  /** The value at a path of keys. */
  public static JsonElement at(@Nullable Object json, String... path) {
    Object found = json;
    for (String key : path) {
      found = found instanceof JsonObject object ? object.get(key) : null;
    }
    return found instanceof JsonElement element ? element : JsonNull.INSTANCE;
  }

  public static @Nullable String text(@Nullable Object json, String... path) {
    return at(json, path) instanceof JsonPrimitive value ? value.getAsString() : null;
  }

  public static int number(@Nullable Object json, String... path) {
    return at(json, path) instanceof JsonPrimitive value && value.isNumber() ? value.getAsInt() : 0;
  }

  public static boolean flag(@Nullable Object json, String... path) {
    return "true".equals(text(json, path));
  }

  public static List<JsonElement> list(@Nullable Object json, String... path) {
    return at(json, path) instanceof JsonArray array ? array.asList() : List.of();
  }
}
