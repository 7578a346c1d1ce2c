package dev.flowsight.typecheck.schemas;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names in one schema document: its {@code $id}s and anchors, and the fields it describes. */
public final class SchemaIndex {
  /** Stands for the document's own address, which relative ids are resolved against. */
  private static final String DOCUMENT = "flowsight:/schema";

  private static final Set<String> OF_DATA = Set.of("const", "enum", "default", "examples");

  private final Map<String, Optional<Object>> byAddress = new HashMap<>();
  private final IdentityHashMap<Object, String> bases = new IdentityHashMap<>();
  private final Set<Object> fields = new HashSet<>();
  private final Set<Object> fieldPatterns = new HashSet<>();
  private final boolean refStandsAlone;

  /** {@code schema} is the root, or a copy of a part of it. */
  public SchemaIndex(@Nullable Object schema, @Nullable Object root) {
    refStandsAlone =
        root instanceof Map<?, ?> map
            && String.valueOf(map.get("$schema")).contains("json-schema.org/draft-0");
    if (root != null) {
      name(DOCUMENT, root);
      add(root, DOCUMENT);
      if (schema != root) {
        add(schema, bases.getOrDefault(root, DOCUMENT));
      }
    }
  }

  /**
   * Whether the document declares a draft up to 7, which ignores all keys beside a {@code $ref}.
   */
  boolean refStandsAlone() {
    return refStandsAlone;
  }

  /** Whether any part of the document describes a field of this name, perhaps by a pattern. */
  public boolean describes(String field) {
    return fields.contains(field)
        || fieldPatterns.stream()
            .map(pattern -> EcmaPatterns.toRe2(String.valueOf(pattern)))
            .anyMatch(pattern -> pattern.isEmpty() || pattern.get().matcher(field).find());
  }

  /** What a {@code $ref} in the schema {@code from} names; null if it is not in the document. */
  @Nullable Object resolve(Map<?, ?> from, String reference) {
    int hash = reference.indexOf('#');
    String fragment = hash < 0 ? "" : reference.substring(hash + 1);
    String address = address(bases.getOrDefault(from, DOCUMENT), reference).orElse("");
    return fragment.isEmpty() || fragment.startsWith("/")
        ? SchemaTypes.follow(named(address), "#" + fragment)
        : named(address + "#" + fragment);
  }

  private @Nullable Object named(String address) {
    return byAddress.getOrDefault(address, Optional.empty()).orElse(null);
  }

  /** An address that two different schemas claim names neither. */
  private void name(String address, Object schema) {
    byAddress.merge(
        address, Optional.of(schema), (one, other) -> one.equals(other) ? one : Optional.empty());
  }

  private void add(@Nullable Object value, String outer) {
    if (value instanceof List<?> list) {
      list.forEach(item -> add(item, outer));
    }
    if (!(value instanceof Map<?, ?> schema)) {
      return;
    }
    boolean onlyRef = refStandsAlone && schema.containsKey("$ref");
    String id = !onlyRef && schema.get("$id") instanceof String text ? text : "";
    String base = address(outer, id).orElse(outer);
    bases.put(schema, base);
    if (!base.equals(outer)) {
      name(base, schema);
    }
    if (id.contains("#")) {
      name(base + id.substring(id.indexOf('#')), schema);
    }
    if (schema.get("$anchor") instanceof String anchor) {
      name(base + "#" + anchor, schema);
    }
    for (Map.Entry<?, ?> entry : schema.entrySet()) {
      String key = String.valueOf(entry.getKey());
      if (MisspeltKeywords.OF_NAMED_SCHEMAS.contains(key)
          && entry.getValue() instanceof Map<?, ?> named) {
        named.values().forEach(inner -> add(inner, base));
        fields.addAll(key.equals("properties") ? named.keySet() : Set.of());
        fieldPatterns.addAll(key.equals("patternProperties") ? named.keySet() : Set.of());
      } else if (!OF_DATA.contains(key)) {
        add(entry.getValue(), base);
      }
    }
  }

  /** The absolute address that a reference names, without its fragment. */
  private static Optional<String> address(String base, String reference) {
    int hash = reference.indexOf('#');
    String path = hash < 0 ? reference : reference.substring(0, hash);
    try {
      return Optional.of(path.isEmpty() ? base : new URI(base).resolve(new URI(path)).toString());
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }
}
