package dev.flowsight.typecheck.arcaflow.keys;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;

/** The keys of the engine's config file. */
public final class EngineConfigKeys {
  private EngineConfigKeys() {}

  public static Type root() {
    Field level = Field.optional("level", Type.choice("debug", "info", "warning", "error"), "");
    Type deployers =
        Type.struct(
            "Deployers",
            Field.optional("image", DeployerKeys.of("image"), ""),
            Field.optional("python", DeployerKeys.of("python"), ""));
    return Type.struct(
        "Config",
        Field.optional("deployers", deployers, ""),
        Field.optional(
            "log",
            Type.struct("Log", level, Field.optional("destination", Type.choice("stdout"), "")),
            ""),
        Field.optional("logged_outputs", Type.map(Type.struct("LoggedOutput", level)), ""),
        Field.optional("plugins", Type.list(Type.text()), ""));
  }
}
