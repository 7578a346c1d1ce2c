package dev.flowsight.typecheck.arcaflow.keys;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;

/** The keys of the engine's config file. */
public final class EngineConfigKeys {
  public static final String DEPLOYERS = "deployers";

  /** The one deployer of engines before 0.9. */
  public static final String LEGACY_DEPLOYER = "deployer";

  public static final String LOGGED_OUTPUTS = "logged_outputs";

  public static final Type.Struct ROOT = declare();

  private EngineConfigKeys() {}

  private static Type.Struct declare() {
    Type level =
        DeployerKeys.choiceWithNames(
            "debug",
            "Everything, with what plugins print.",
            "info",
            "Progress.",
            "warning",
            "Warnings and errors.",
            "error",
            "Only errors.");
    Type deployers =
        Type.struct(
            "the deployers",
            Field.optional(
                "image",
                DeployerKeys.forImage(true),
                "Starts the plugins whose deployment_type is image."),
            Field.optional(
                "python",
                DeployerKeys.of("python"),
                "Starts the plugins whose deployment_type is python."));
    Type log =
        Type.struct(
            "the log",
            Field.optional("level", level, "The least level that is shown.")
                .withDefault("\"info\""),
            Field.optional(
                    "destination",
                    Type.choice("stdout"),
                    "The only value; the engine logs to stderr all the same.")
                .withDefault("\"stdout\""));
    Type logged =
        Type.struct(
            "a logged output",
            Field.optional("level", level, "The level at which the output's data is logged.")
                .withDefault("\"info\""));
    return Type.struct(
        "the config",
        Field.optional(
            DEPLOYERS,
            deployers,
            "What starts the plugins of each deployment_type. Without it, images run on podman."),
        Field.optional("log", log, "What the engine logs."),
        Field.optional(
            LOGGED_OUTPUTS,
            new Type.MapOf(new Type.Text(1L, 255L, "^[$@a-zA-Z0-9-_]+$"), logged, null, null),
            "Logs the data of every step's output that has one of these ids, such as success or error."),
        Field.optional(
                "plugins",
                Type.list(new Type.Text(1L, null, null)),
                "The engine accepts this list and does not use it.")
            .withStatus(Field.Status.INERT));
  }
}
