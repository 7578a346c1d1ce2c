package dev.flowsight.lsp.extensions;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import dev.flowsight.lsp.wire.Errors;
import dev.flowsight.lsp.wire.Params;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arguments of a command. By custom the first is a document's URI. */
public record Arguments(List<JsonElement> values) {
  /** JSON's null for an argument that was not given. */
  JsonElement json(int index) {
    return index < values.size() ? values.get(index) : JsonNull.INSTANCE;
  }

  @Nullable String text(int index) {
    return Params.text(json(index));
  }

  String uri() {
    String uri = text(0);
    if (uri == null) {
      throw Errors.invalidParams("the first argument must be a document's URI");
    }
    return uri;
  }
}
