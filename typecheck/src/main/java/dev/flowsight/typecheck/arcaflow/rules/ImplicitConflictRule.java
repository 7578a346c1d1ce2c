package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.arcaflow.expressions.DataInference;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the conflicts in a mapping that its keys do not show: with a default, of a key with itself,
 * and with a key that an optional tag may leave out.
 */
public final class ImplicitConflictRule {
  private ImplicitConflictRule() {}

  public static void check(Lowering lower, Node mapping, Type expected) {
    Map<String, Field> fields = ScopeTypes.fieldsFor(mapping, expected);
    for (Field field : fields.values()) {
      for (String name : field.rules().conflicts()) {
        Field other = fields.get(name);
        Optional<Finding> fault = other == null ? Optional.empty() : fault(mapping, field, other);
        if (fault.isPresent()) {
          lower.add(fault.get());
          return;
        }
      }
    }
  }

  /** The type without the conflicts that depend on whether an optional value comes. */
  public static Type withoutOptionalConflicts(Node mapping, Type expected) {
    Set<String> optional = new HashSet<>();
    for (Entry entry : mapping.entries()) {
      if (DataInference.isOptional(entry.value())) {
        optional.add(entry.name());
      }
    }
    if (optional.isEmpty() || !(Types.resolve(expected) instanceof Type.Struct struct)) {
      return expected;
    }
    List<Field> relaxed = new ArrayList<>();
    for (Field field : struct.fields().values()) {
      List<String> conflicts = new ArrayList<>(field.rules().conflicts());
      conflicts.removeIf(name -> optional.contains(name) || optional.contains(field.name()));
      relaxed.add(field.conflictsWith(conflicts.toArray(new String[0])));
    }
    return struct.with(relaxed.toArray(new Field[0]));
  }

  private static Optional<Finding> fault(Node mapping, Field field, Field other) {
    Entry first = mapping.entry(field.name()).orElse(null);
    Entry second = mapping.entry(other.name()).orElse(null);
    if (first != null && second != null) {
      return first == second
          ? Optional.of(conflict(first, "be given, because it conflicts with itself"))
          : withOptional(first, second).or(() -> withOptional(second, first));
    }
    Entry given = first != null ? first : second;
    Field absent = first != null ? other : field;
    return given == null || absent.defaultText() == null
        ? Optional.empty()
        : Optional.of(
            conflict(
                    given,
                    "be used together with "
                        + Spelling.quote(absent.name())
                        + ", which its default always sets")
                .withHelp("a default counts as set"));
  }

  /** Two optional values may well exclude each other. */
  private static Optional<Finding> withOptional(Entry optional, Entry other) {
    return DataInference.isOptional(optional.value()) && !DataInference.isOptional(other.value())
        ? Optional.of(
            conflict(optional, "have a value together with " + Spelling.quote(other.name()))
                .withLabel(other.nameSpan(), "given here"))
        : Optional.empty();
  }

  private static Finding conflict(Entry entry, String what) {
    return Finding.of(
        DataInference.isOptional(entry.value()) ? Severity.WARNING : Severity.ERROR,
        Code.CONFLICTING_KEYS,
        entry.nameSpan(),
        Spelling.quote(entry.name()) + " cannot " + what);
  }
}
