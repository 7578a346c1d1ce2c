package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowKeys;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.Optional;

/** The two keys of a {@code !oneof}. The engine ignores any other. */
final class OneOfKeysCheck {
  private static final Type.Struct KEYS =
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
  private static final Decoding LENIENT =
      new Decoding() {
        @Override
        public Severity unknownKey(boolean nearMiss) {
          return Severity.WARNING;
        }

        @Override
        public boolean lastKeyWins() {
          return false;
        }

        @Override
        public Object convert(Scalar scalar, Type expected) {
          return scalar.text();
        }
      };

  private OneOfKeysCheck() {}

  /** Returns the entry that holds the options, for the caller to check. */
  static Optional<Entry> check(FileContext context, Node value, Tag tag) {
    Type.Struct keys = KEYS;
    Optional<Entry> options = value.entry("one_of").or(() -> value.entry("options"));
    if (options.isPresent() && options.get().name().equals("options")) {
      Span span = options.get().nameSpan();
      context.lower.add(
          context
              .docsOnly(
                  span, "the published docs say \"options\", but the engine reads only \"one_of\"")
              .withFix(Fix.replace("one_of", span, "one_of", true)));
      Field real = ArcaflowKeys.field(KEYS, "one_of");
      keys =
          Type.struct(
              KEYS.id(),
              ArcaflowKeys.field(KEYS, "discriminator"),
              Field.required("options", real.type(), real.help()));
    }
    new StructureCheck(
            context.lower, LENIENT, (node, expected, owner) -> expected instanceof Type.MapOf)
        .checkInside(value, keys, tag.span());
    return options;
  }
}
