package dev.flowsight.typecheck.structure;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A mapping whose values are still being checked. Its unknown and missing keys are reported only
 * after that, since a key that is unknown at one level may be the one that the next level lacks.
 */
final class OpenMapping {
  /** The mapping under {@code holder} needs a key, and that lack is this bad. */
  record Need(Entry holder, Severity severity) {}

  final Node node;
  final Type.Struct struct;
  final Span owner;
  final List<Entry> unknown = new ArrayList<>();

  /** Why each missing key is needed. */
  final Map<String, String> missing = new LinkedHashMap<>();

  /** The unknown keys that are missed one level down. */
  final Map<String, Need> neededInside = new LinkedHashMap<>();

  /** The mapping that was open before this one, at whatever level. */
  final @Nullable OpenMapping enclosing;

  OpenMapping(Node node, Type.Struct struct, Span owner, @Nullable OpenMapping enclosing) {
    this.node = node;
    this.struct = struct;
    this.owner = owner;
    this.enclosing = enclosing;
  }

  /** The entry of {@link #enclosing} whose value this is; null if there are levels between. */
  @Nullable Entry holder() {
    for (Entry entry : enclosing == null ? List.<Entry>of() : enclosing.node.entries()) {
      if (entry.value() == node) {
        return entry;
      }
    }
    return null;
  }

  /** Takes over the report of a key that is missing one level down, if it stands here. */
  boolean takesOver(String key, Need need) {
    for (Entry entry : struct.rest() == null ? unknown : List.<Entry>of()) {
      if (entry.name().equals(key)) {
        return neededInside.putIfAbsent(key, need) == null;
      }
    }
    return false;
  }
}
