package dev.flowsight.typecheck.arcaflow.keys;

import dev.flowsight.typecheck.cases.keys.CaseRole;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.List;

/** The keys that Arcaflow adds to a mock. */
public final class ArcaflowMockKeys {
  public static final Field OUTPUT_ID =
      Field.optional(
          "outputId",
          Type.text().as(CaseRole.ANY_SCALAR),
          "Which of the plugin's outputs it ends with. The default is success.");
  public static final Field DEPLOY_ERROR =
      Field.optional(
          "deployError",
          Type.text().as(CaseRole.ANY_SCALAR),
          "The plugin cannot be deployed, with this message.");

  private ArcaflowMockKeys() {}

  /**
   * The output that a mock without an {@code outputId} gives; {@code known} is whether the ids are
   * a schema's.
   */
  public static String usualOutput(List<String> ids, boolean known) {
    if (known && ids.size() == 1) {
      return ids.get(0);
    }
    return ids.contains("success")
        ? "success"
        : ids.stream().filter(id -> !id.equals("error")).findFirst().orElse("success");
  }
}
