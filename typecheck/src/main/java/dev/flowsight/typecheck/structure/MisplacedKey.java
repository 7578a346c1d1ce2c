package dev.flowsight.typecheck.structure;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.edits.EntryMoves;
import dev.flowsight.typecheck.edits.MappingEdits;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An unknown key that is declared one level up or down, and the fixes that move it there. */
final class MisplacedKey {
  private static final int MOST_FIXES = 3;

  /**
   * A place where the key is declared: beside or under {@code key}.
   *
   * @param exists whether that place is written already
   */
  private record Place(boolean up, String key, Type type, boolean exists) {
    String phrase() {
      return (up ? "beside " : "under ") + Spelling.quote(key);
    }
  }

  private final Lowering lower;
  private final Decoding decoding;
  private final OpenMapping mapping;
  private final Entry entry;
  private final List<Place> places = new ArrayList<>();
  private @Nullable Severity lack;

  /** If the key is missed in another place, that is the only one, and is reported no more. */
  MisplacedKey(Lowering lower, Decoding decoding, OpenMapping mapping, Entry entry) {
    this.lower = lower;
    this.decoding = decoding;
    this.mapping = mapping;
    this.entry = entry;
    OpenMapping.Need need = mapping.neededInside.get(entry.name());
    if (need != null) {
      Type type = typeUnder(decoding, mapping, need.holder().name(), entry.name());
      places.add(new Place(false, need.holder().name(), type == null ? Type.UNKNOWN : type, true));
      lack = need.severity();
    } else if (mapping.struct.rest() == null) {
      lookUp();
      if (lack == null) {
        lookDown();
      }
    }
  }

  /** The unknown key of a mapping that would go under {@code key}, if there is one. */
  static Optional<Entry> meantFor(Decoding decoding, OpenMapping mapping, String key) {
    for (Entry entry : mapping.unknown) {
      if (typeUnder(decoding, mapping, key, entry.name()) != null) {
        return Optional.of(entry);
      }
    }
    return Optional.empty();
  }

  /** Whether it is declared in a neighbouring mapping that the file has. */
  boolean hasWrittenPlace() {
    return !places.isEmpty() && places.get(0).exists();
  }

  /** How bad it is that the key is missing where it belongs; null if it is not needed there. */
  @Nullable Severity lack() {
    return lack;
  }

  /** The end of a message; empty if the key has no place. */
  String advice() {
    List<String> phrases = new ArrayList<>();
    for (Place place : places) {
      phrases.add(place.phrase());
    }
    return phrases.isEmpty() ? "" : "; it belongs " + String.join(" or ", phrases);
  }

  /**
   * A move is certain only for a lone stray key that its one place cannot do without. With several,
   * it may be the key above them that has slipped.
   */
  Finding withMoves(Finding finding) {
    var edits = new MappingEdits(lower.document());
    var moves = new EntryMoves(edits, mapping.node, entry);
    Finding result = finding;
    for (Place place : places) {
      List<Edit> move =
          place.up()
              ? moves.beside(
                  Objects.requireNonNull(mapping.enclosing).node,
                  Objects.requireNonNull(mapping.holder()))
              : moves.under(place.key());
      boolean certain =
          lack == Severity.ERROR
              && place.exists()
              && finding.fixes().isEmpty()
              && mapping.unknown.size() == 1
              && fits(place.type());
      if (!move.isEmpty()) {
        result = result.withFix(edits.fix("Move it " + place.phrase(), move, certain));
      }
    }
    return result;
  }

  private void lookUp() {
    OpenMapping outer = mapping.enclosing;
    Entry holder = mapping.holder();
    if (outer == null || holder == null || outer.node.has(entry.name())) {
      return;
    }
    Field field = decoding.field(outer.struct, entry.name());
    if (field != null && isUsable(field)) {
      places.add(new Place(true, holder.name(), field.type(), true));
      lack = outer.missing.remove(field.name()) == null ? null : decoding.faults();
    }
  }

  /** A mapping that would have to be added is offered only if no written one will do. */
  private void lookDown() {
    List<Place> unwritten = new ArrayList<>();
    for (String key : mapping.struct.fields().keySet()) {
      Type type = typeUnder(decoding, mapping, key, entry.name());
      if (type == null) {
        continue;
      }
      var place = new Place(false, key, type, mapping.node.has(key));
      if (mapping.missing.remove(key) != null) {
        places.clear();
        places.add(place);
        lack = decoding.faults();
        return;
      }
      (place.exists() ? places : unwritten).add(place);
    }
    if (places.isEmpty()) {
      places.addAll(unwritten);
    }
    if (places.size() > MOST_FIXES) {
      places.clear();
    }
  }

  /** The type that {@code name} would have under {@code key}; null if it cannot go there. */
  private static @Nullable Type typeUnder(
      Decoding decoding, OpenMapping mapping, String key, String name) {
    Field holder = decoding.field(mapping.struct, key);
    Node inner = mapping.node.get(key).orElse(null);
    boolean empty = inner == null || (inner instanceof Scalar scalar && scalar.isAbsent());
    if (holder == null
        || !isUsable(holder)
        || (inner != null
            && (inner.tag() != null || inner.has(name) || !(empty || inner instanceof Mapping)))) {
      return null;
    }
    for (Type alternative : Types.alternatives(holder.type())) {
      Type type = alternative;
      if (type instanceof Type.OneOf oneOf) {
        String tag = oneOf.discriminator();
        if (tag.equals(name)) {
          return Type.choice(oneOf.members().keySet().toArray(new String[0]));
        }
        String member =
            (inner != null && inner.has(tag) ? inner : mapping.node).text(tag).orElse("");
        type = Types.resolve(oneOf.members().getOrDefault(member, Type.UNKNOWN));
      }
      Field field = type instanceof Type.Struct struct ? decoding.field(struct, name) : null;
      if (field != null && isUsable(field)) {
        return field.type();
      }
    }
    return null;
  }

  private static boolean isUsable(Field field) {
    return field.status() != Field.Status.DEPRECATED && field.rules().disabled() == null;
  }

  private boolean fits(Type declared) {
    Node value = entry.value();
    if (value instanceof Scalar empty && empty.isAbsent()) {
      return false;
    }
    for (Type type : Types.alternatives(declared)) {
      boolean fits =
          value instanceof Scalar scalar
              ? scalar.tag() != null || decoding.scalarFault(scalar, type).isEmpty()
              : value instanceof Mapping
                  ? type instanceof Type.Struct
                      || type instanceof Type.MapOf
                      || type instanceof Type.OneOf
                  : type instanceof Type.ListOf;
      if (fits || Types.isVague(type)) {
        return true;
      }
    }
    return false;
  }
}
