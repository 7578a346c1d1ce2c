package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether the engine lets an expression's type fill a step's field at load. Nothing converts. */
public final class Compatibility {
  private static final int DEEPEST = 200;

  private final Span span;

  /** For each pair of objects met, whether its comparison has finished. */
  private final Map<Type, Map<Type, Boolean>> pairs = new IdentityHashMap<>();

  private final Deque<String> path = new ArrayDeque<>();

  private Compatibility(Span span) {
    this.span = span;
  }

  public static Optional<Finding> check(Type actual, Type expected, Span span) {
    return expected == Type.UNKNOWN
        ? Optional.empty()
        : Optional.ofNullable(new Compatibility(span).compare(actual, expected));
  }

  private @Nullable Finding compare(Type actual, Type expected) {
    Type from = Types.resolve(actual);
    Type to = Types.resolve(expected);
    if (from == Type.UNKNOWN || to == Type.UNKNOWN || path.size() > DEEPEST) {
      return null;
    } else if (to == Type.ANY) {
      return from == Type.PATTERN ? mismatch("a pattern cannot be passed as any") : null;
    } else if (from instanceof Type.Choice given && given.base().getClass() == to.getClass()) {
      return null;
    } else if (from.getClass() != to.getClass() || (from instanceof Type.Simple && from != to)) {
      return mismatch(TypeNames.expected(to, from));
    } else if (from instanceof Type.Text given && to instanceof Type.Text wanted) {
      return bounds(given.min(), given.max(), wanted.min(), wanted.max(), from, to);
    } else if (from instanceof Type.Int given && to instanceof Type.Int wanted) {
      return bounds(given.min(), given.max(), wanted.min(), wanted.max(), from, to);
    } else if (from instanceof Type.Real given && to instanceof Type.Real wanted) {
      return bounds(given.min(), given.max(), wanted.min(), wanted.max(), from, to);
    } else if (from instanceof Type.Choice given && to instanceof Type.Choice wanted) {
      return choices(given, wanted);
    } else if (from instanceof Type.ListOf given && to instanceof Type.ListOf wanted) {
      return inside("each item", given.items(), wanted.items());
    } else if (from instanceof Type.MapOf given && to instanceof Type.MapOf wanted) {
      Finding clash = inside("the keys", given.keys(), wanted.keys());
      clash = clash != null ? clash : inside("each value", given.values(), wanted.values());
      return clash != null
          ? clash
          : bounds(given.min(), given.max(), wanted.min(), wanted.max(), from, to);
    } else if (from instanceof Type.OneOf given && to instanceof Type.OneOf wanted) {
      return oneOfs(given, wanted);
    } else if (from instanceof Type.Struct given && to instanceof Type.Struct wanted) {
      return objectsOnce(given, wanted);
    }
    return null;
  }

  private @Nullable Finding inside(String place, Type actual, Type expected) {
    path.addLast(place);
    Finding clash = compare(actual, expected);
    path.removeLast();
    return clash;
  }

  private @Nullable Finding objectsOnce(Type.Struct given, Type.Struct wanted) {
    Map<Type, Boolean> met = pairs.computeIfAbsent(given, key -> new IdentityHashMap<>());
    Boolean finished = met.putIfAbsent(wanted, false);
    if (finished != null) {
      return finished
          ? null
          : Finding.error(
                  Code.ENGINE_DEFECT,
                  span,
                  "the engine never finishes comparing the recursive object "
                      + Spelling.quote(wanted.id()))
              .withHelp("pass it to a field of type any");
    }
    Finding clash = objects(given, wanted);
    met.put(wanted, true);
    return clash;
  }

  private @Nullable Finding objects(Type.Struct given, Type.Struct wanted) {
    if (given.idEnforced() && wanted.idEnforced() && !given.id().equals(wanted.id())) {
      return mismatch(
              "expected an object with the id "
                  + Spelling.quote(wanted.id())
                  + ", found "
                  + Spelling.quote(given.id()))
          .withHelp("give both the same id, or set id_unenforced: true on one");
    }
    if (given.rest() != null) {
      return null;
    }
    Finding worst = null;
    for (Field field : given.fields().values()) {
      Field target = wanted.fields().get(field.name());
      Finding clash =
          target != null
              ? inside("the field " + Spelling.quote(field.name()), field.type(), target.type())
              : wanted.rest() != null
                  ? null
                  : mismatch(
                      "the field "
                          + Spelling.quote(field.name())
                          + " is not one that "
                          + name(wanted)
                          + " has");
      if (clash != null && clash.severity() == Severity.ERROR) {
        return clash;
      }
      worst = worst == null ? clash : worst;
    }
    for (Field field : wanted.fields().values()) {
      if (field.required() && !given.fields().containsKey(field.name())) {
        return mismatch(
            "the field "
                + Spelling.quote(field.name())
                + ", which "
                + name(wanted)
                + " requires, is missing");
      }
    }
    return worst;
  }

  private @Nullable Finding oneOfs(Type.OneOf given, Type.OneOf wanted) {
    if (!given.discriminator().equals(wanted.discriminator())) {
      return mismatch(
          "expected the discriminator "
              + Spelling.quote(wanted.discriminator())
              + ", found "
              + Spelling.quote(given.discriminator()));
    } else if (given.key().getClass() != wanted.key().getClass()) {
      return mismatch(
          "expected a " + TypeNames.typeId(wanted) + ", found a " + TypeNames.typeId(given));
    }
    for (Map.Entry<String, Type> member : wanted.members().entrySet()) {
      String name = "the member " + Spelling.quote(member.getKey());
      Type source = given.members().get(member.getKey());
      Finding clash =
          source == null
              ? mismatch(
                  name + " is missing; a one-of must have every member of the one that it fills")
              : inside(name, source, member.getValue());
      if (clash != null) {
        return clash;
      }
    }
    return null;
  }

  /** The engine takes the values in random order, and is content at the first without a name. */
  private @Nullable Finding choices(Type.Choice given, Type.Choice wanted) {
    if (given.base().getClass() != wanted.base().getClass()) {
      return mismatch(
          "expected an " + TypeNames.typeId(wanted) + ", found an " + TypeNames.typeId(given));
    }
    Finding clash = null;
    boolean maySlipBy = false;
    for (Map.Entry<String, String> option : given.options().entrySet()) {
      String value = Spelling.quote(option.getKey());
      String display = wanted.options().get(option.getKey());
      String name = option.getValue().lines().findFirst().orElse("");
      String wantedName = display == null ? "" : display.lines().findFirst().orElse("");
      if (display == null) {
        clash = mismatch("the value " + value + " is not " + Types.phrase(wanted));
      } else if (!name.equals(wantedName)) {
        clash =
            mismatch(
                "the value "
                    + value
                    + " must have "
                    + (wantedName.isEmpty()
                        ? "no display name"
                        : "the display name " + Spelling.quote(wantedName)));
      } else {
        maySlipBy |= name.isEmpty();
      }
    }
    return clash != null && maySlipBy
        ? clash.withSeverity(Severity.WARNING).withHelp("the engine notices this on some runs only")
        : clash;
  }

  private <N extends Comparable<N>> @Nullable Finding bounds(
      @Nullable N min,
      @Nullable N max,
      @Nullable N wantedMin,
      @Nullable N wantedMax,
      Type from,
      Type to) {
    if (!(wantedMin != null && max != null) && !(wantedMax != null && min != null)) {
      return null;
    }
    String both = Types.limits(from) + " given, " + Types.limits(to) + " wanted";
    if (min == null || max == null || wantedMin == null || wantedMax == null) {
      return Finding.error(
              Code.ENGINE_DEFECT,
              span,
              where() + "the engine crashes when it compares these bounds: " + both)
          .withHelp(
              "it needs a min and a max on both sides, or no min on one side that meets a max on the other");
    }
    return min.compareTo(wantedMax) > 0 || max.compareTo(wantedMin) < 0
        ? mismatch("no value can fit: " + both)
        : null;
  }

  private Finding mismatch(String why) {
    return Finding.error(Code.TYPE_MISMATCH, span, where() + why);
  }

  private String where() {
    return path.isEmpty() ? "" : "in " + String.join(", in ", path) + ", ";
  }

  private static String name(Type.Struct object) {
    return object.id().isEmpty() ? "the target" : Spelling.quote(object.id());
  }
}
