package dev.flowsight.typecheck.arcaflow.keys;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;

/** The two keys of a {@code !oneof}. The engine ignores any other. */
public final class OneOfKeys {
  public static final Type.Struct KEYS =
      Type.struct(
          "!oneof",
          Field.required(
              "discriminator",
              new Type.Text(1L, null, null),
              "The field that is added to say which option was taken."),
          Field.required(
              "one_of",
              Type.map(Type.UNKNOWN),
              "The options by name, each an object. The first that is complete is taken."));

  private OneOfKeys() {}

  /** The same keys as the published docs spell them. */
  public static Type.Struct asDocumented() {
    Field real = ArcaflowKeys.field(KEYS, "one_of");
    return Type.struct(
        KEYS.id(),
        ArcaflowKeys.field(KEYS, "discriminator"),
        Field.required("options", real.type(), real.help()));
  }
}
