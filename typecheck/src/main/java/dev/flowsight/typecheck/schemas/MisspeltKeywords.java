package dev.flowsight.typecheck.schemas;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** JSON Schema ignores a word that it does not know, so a misspelt one quietly checks nothing. */
final class MisspeltKeywords {
  /** The names are the user's own, and each value is a schema. */
  static final List<String> OF_NAMED_SCHEMAS =
      List.of("properties", "patternProperties", "$defs", "definitions", "dependentSchemas");

  /** The value is a schema, or a list of them. */
  private static final List<String> OF_SCHEMAS =
      words(
          """
          items prefixItems additionalItems unevaluatedItems contains additionalProperties
          unevaluatedProperties propertyNames allOf anyOf oneOf not if then else contentSchema""");

  /** The last line is OpenAPI's, whose schemas people paste. */
  private static final List<String> OF_DATA =
      words(
          """
          $schema $id $ref $anchor $comment $dynamicRef $dynamicAnchor $vocabulary type enum const
          required dependencies dependentRequired minProperties maxProperties minItems maxItems
          uniqueItems minContains maxContains minLength maxLength pattern format minimum maximum
          exclusiveMinimum exclusiveMaximum multipleOf title description default examples deprecated
          readOnly writeOnly contentEncoding contentMediaType
          example nullable discriminator id""");

  private static final Set<String> ALL = new LinkedHashSet<>();

  static {
    ALL.addAll(OF_NAMED_SCHEMAS);
    ALL.addAll(OF_SCHEMAS);
    ALL.addAll(OF_DATA);
  }

  private MisspeltKeywords() {}

  private static List<String> words(String text) {
    return List.of(text.replace('\n', ' ').split(" ", -1));
  }

  /** Reports the near misses of a keyword, and those of a property under {@code required}. */
  static void report(Lowering lower, Node schema) {
    for (Entry entry : schema.entries()) {
      for (Node inner : schemasIn(entry)) {
        report(lower, inner);
      }
      if (!ALL.contains(entry.name()) && !entry.key().broken()) {
        Optional<Spelling.Guess> guess = Spelling.closest(entry.name(), ALL);
        if (guess.isPresent() && guess.get().near() && !schema.has(guess.get().name())) {
          String message = "JSON Schema ignores the key " + Spelling.quote(entry.name());
          lower.add(
              Finding.warning(Code.UNKNOWN_KEY, entry.nameSpan(), message).suggesting(guess.get()));
        }
      }
    }
    required(lower, schema);
  }

  /** The schemas that stand directly under a keyword. */
  static List<Node> schemasIn(Entry keyword) {
    Node value = keyword.value();
    if (OF_NAMED_SCHEMAS.contains(keyword.name())) {
      return value.entries().stream().map(Entry::value).toList();
    } else if (OF_SCHEMAS.contains(keyword.name())) {
      return value instanceof Sequence ? value.items() : List.of(value);
    }
    return List.of();
  }

  /** A schema may require a field that it does not describe, so only a near miss counts. */
  private static void required(Lowering lower, Node schema) {
    Set<String> optional = new LinkedHashSet<>();
    for (Entry property : schema.entries("properties")) {
      optional.add(property.name());
    }
    List<Scalar> undescribed = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Node item : schema.items("required")) {
      if (item instanceof Scalar name && seen.add(name.text()) && !optional.remove(name.text())) {
        undescribed.add(name);
      }
    }
    for (Scalar name : undescribed.subList(0, Math.min(undescribed.size(), 20))) {
      Optional<Spelling.Guess> guess = Spelling.closest(name.text(), optional);
      if (guess.isPresent() && guess.get().near()) {
        String message = "this schema describes no field " + Spelling.quote(name.text());
        lower.add(
            Finding.warning(Code.UNKNOWN_FIELD, name.textSpan(), message)
                .suggesting(Spelling.Guess.offered(guess.get().name())));
      }
    }
  }
}
