package dev.flowsight.runner.mocks;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which fields an object must still be given, by {@code required} and the rules between fields. */
public final class NeededFields {
  private final Type.Struct struct;
  private final Set<String> set;

  private NeededFields(Type.Struct struct, Set<String> set) {
    this.struct = struct;
    this.set = new HashSet<>(set);
  }

  /** In their declared order. A default that is filled in counts as given. */
  public static List<Field> of(Type.Struct struct, Collection<?> given, boolean fillsDefaults) {
    Set<String> present = new HashSet<>();
    given.forEach(key -> present.add(String.valueOf(key)));
    for (Field field : struct.fields().values()) {
      if (fillsDefaults && field.defaultText() != null) {
        present.add(field.name());
      }
    }
    Set<String> all = new NeededFields(struct, present).closure();
    return struct.fields().values().stream()
        .filter(field -> all.contains(field.name()) && !present.contains(field.name()))
        .toList();
  }

  /** Whether either of the two forbids the other. */
  public static boolean conflict(Field one, Field other) {
    return one.rules().conflicts().contains(other.name())
        || other.rules().conflicts().contains(one.name());
  }

  private Set<String> closure() {
    Collection<Field> fields = struct.fields().values();
    fields.stream().filter(Field::required).forEach(this::add);
    boolean grew = true;
    while (grew) {
      // A choice between fields comes last, since a field that is required anyway may settle it.
      grew =
          fields.stream().anyMatch(field -> isImplied(field) && add(field))
              || fields.stream().anyMatch(this::addOneOfItsKind);
    }
    return set;
  }

  private boolean isImplied(Field field) {
    return !Collections.disjoint(field.rules().requiredIf(), set);
  }

  private boolean addOneOfItsKind(Field field) {
    List<String> others = field.rules().requiredIfNot();
    return !others.isEmpty()
        && !set.contains(field.name())
        && Collections.disjoint(others, set)
        && (add(field) || others.stream().map(struct.fields()::get).anyMatch(this::add));
  }

  private boolean add(@Nullable Field field) {
    return field != null
        && field.rules().disabled() == null
        && struct.fields().values().stream()
            .noneMatch(other -> set.contains(other.name()) && conflict(field, other))
        && set.add(field.name());
  }
}
