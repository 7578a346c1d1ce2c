package dev.flowsight.typecheck.structure;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Link;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Place;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Role;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reading a field or an item of a typed value: its check, completion, hover and definition in one
 * call.
 */
public final class MemberCheck {
  private MemberCheck() {}

  /**
   * The type of field {@code name} of {@code owner}; unknown once a fault is reported. An object
   * that may hold more than it lists is questioned only for a near miss, and at most as a warning.
   *
   * @param subject names the owner in a message: {@code the result of "build"}
   * @param span exactly the name; an empty name is offered candidates and not reported
   * @param severity how bad a missing field is; null to say nothing
   */
  public static Type select(
      Lowering lower,
      Type owner,
      String subject,
      String name,
      Span span,
      @Nullable Severity severity) {
    Map<String, Field> fields = Types.fields(owner);
    if (lower.cursor().isOn(span)) {
      lower.cursor().offer(span, () -> candidates(fields.values()));
    }
    Field field = fields.get(name);
    if (field != null) {
      mention(lower, field, span);
      return field.type();
    }
    List<Type> others = new ArrayList<>();
    boolean isObject = false;
    for (Type type : Types.alternatives(owner)) {
      if (Types.isVague(type) || type instanceof Type.OneOf) {
        others.add(type == Type.ANY ? type : Type.UNKNOWN);
      } else if (type instanceof Type.MapOf map) {
        others.add(map.values());
      } else if (type instanceof Type.Struct struct) {
        isObject = true;
        if (struct.rest() != null && struct.rest().is(Role.Shared.BY_PATTERN)) {
          return Type.UNKNOWN;
        } else if (struct.rest() != null) {
          others.add(struct.rest());
        }
      }
    }
    if (severity == null || name.isEmpty()) {
      return Type.union(others);
    }
    String message = subject + " has no field " + Spelling.quote(name);
    if (others.isEmpty()) {
      String why = isObject ? "" : ": it is " + Types.phrase(owner);
      lower.add(
          Finding.of(severity, Code.UNKNOWN_FIELD, span, message + why)
              .suggesting(name, fields.keySet()));
      return Type.UNKNOWN;
    }
    Optional<Spelling.Guess> guess = Spelling.closest(name, fields.keySet());
    if (guess.isPresent() && guess.get().near()) {
      // The field may well exist unlisted, so the fix is the author's to choose.
      Severity capped = severity == Severity.ERROR ? Severity.WARNING : severity;
      lower.add(
          Finding.of(
                  capped,
                  Code.UNKNOWN_FIELD,
                  span,
                  subject + " declares no field " + Spelling.quote(name))
              .suggesting(Spelling.Guess.offered(guess.get().name())));
    }
    return Type.union(others);
  }

  /** As {@link #select}, for an index. */
  public static Type item(
      Lowering lower, Type owner, String subject, Span span, @Nullable Severity severity) {
    List<Type> items = new ArrayList<>();
    for (Type one : Types.alternatives(owner)) {
      if (one instanceof Type.ListOf list) {
        items.add(list.items());
      } else if (Types.isVague(one)) {
        items.add(Type.UNKNOWN);
      }
    }
    if (items.isEmpty() && severity != null) {
      lower.add(
          Finding.of(
              severity,
              Code.TYPE_MISMATCH,
              span,
              subject + " has no items: it is " + Types.phrase(owner)));
    }
    return Type.union(items);
  }

  /** Notes that {@code span} names {@code field}, for hover, definition and rename. */
  public static void mention(Lowering lower, Field field, Span span) {
    lower.cursor().describe(span, field);
    if (field.origin() instanceof SymbolId id) {
      lower.add(new Reference(id, span, null, null));
    } else if (field.origin() instanceof Place place) {
      lower.add(new Link(span, place));
    }
  }

  public static List<Candidate> candidates(Collection<Field> fields) {
    List<Candidate> candidates = new ArrayList<>();
    for (Field field : fields) {
      candidates.add(Candidate.of(Candidate.Kind.FIELD, field.name(), field.type(), field.help()));
    }
    return candidates;
  }
}
