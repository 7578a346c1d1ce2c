package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.keys.OneOfKeys;
import dev.flowsight.typecheck.arcaflow.syntax.OneOfMapping;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.util.Optional;

/** Checks the keys of a {@code !oneof}, but not its options. */
final class OneOfKeysCheck {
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
  static Optional<Entry> check(FileContext context, OneOfMapping oneOf, Tag tag) {
    Type.Struct keys = OneOfKeys.KEYS;
    Optional<Entry> options = oneOf.options().or(oneOf::documentedOptions);
    if (options.isPresent() && oneOf.options().isEmpty()) {
      Span span = options.get().nameSpan();
      context
          .lower()
          .add(
              DocsOnly.finding(
                      context.lower(),
                      span,
                      "the published docs say \"options\", but the engine reads only \"one_of\"")
                  .withFix(Fix.replace("one_of", span, "one_of", true)));
      keys = OneOfKeys.asDocumented();
    }
    new StructureCheck(
            context.lower(), LENIENT, (node, expected, owner) -> expected instanceof Type.MapOf)
        .checkInside(oneOf.node(), keys, tag.span());
    return options;
  }
}
