package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowDecoding;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whether any value of one type converts to another at run time, as a workflow's output must. */
public final class Convertibility {
  private static final int DEEPEST = 200;

  private final Map<Type, Set<Type>> met = new IdentityHashMap<>();

  private Convertibility() {}

  public static Optional<Finding> check(Type actual, Type expected, Span span) {
    String why = new Convertibility().compare(actual, expected, 0);
    return why == null
        ? Optional.empty()
        : Optional.of(Finding.error(Code.TYPE_MISMATCH, span, why));
  }

  private @Nullable String compare(Type actual, Type expected, int depth) {
    Type from = Types.resolve(actual);
    boolean mapping =
        from instanceof Type.Struct || from instanceof Type.MapOf || from instanceof Type.OneOf;
    Type to = mapping ? Types.resolve(expected) : ArcaflowDecoding.unwrapped(expected);
    if (Types.isVague(from) || Types.isVague(to) || depth > DEEPEST) {
      return null;
    } else if (Scalars.isScalar(from) && Scalars.isScalar(to)) {
      Type base = to instanceof Type.Choice choice ? choice.base() : to;
      boolean never =
          from == Type.BOOL
              ? base instanceof Type.Text || base == Type.PATTERN
              : from instanceof Type.Real && to == Type.BOOL;
      return never ? TypeNames.expected(to, from) : null;
    } else if (from instanceof Type.ListOf given && to instanceof Type.ListOf wanted) {
      String inside = compare(given.items(), wanted.items(), depth + 1);
      return inside == null ? null : "in each item, " + inside;
    } else if (from instanceof Type.Struct given && to instanceof Type.Struct wanted) {
      boolean first =
          met.computeIfAbsent(from, key -> Collections.newSetFromMap(new IdentityHashMap<>()))
              .add(to);
      return first && given.rest() == null ? objects(given, wanted, depth + 1) : null;
    }
    return mapping && !Scalars.isScalar(to) && !(to instanceof Type.ListOf)
        ? null
        : TypeNames.expected(expected, from);
  }

  private @Nullable String objects(Type.Struct given, Type.Struct wanted, int depth) {
    for (Field field : given.fields().values()) {
      if (!field.required() && field.defaultText() == null) {
        continue;
      }
      Field target = wanted.fields().get(field.name());
      String name = "the field " + Spelling.quote(field.name());
      if (target == null && wanted.rest() == null) {
        return name + " is not declared";
      }
      String inside = target == null ? null : compare(field.type(), target.type(), depth);
      if (inside != null) {
        return "in " + name + ", " + inside;
      }
    }
    for (Field field : wanted.fields().values()) {
      if (field.required()
          && field.defaultText() == null
          && !given.fields().containsKey(field.name())) {
        return "the required field " + Spelling.quote(field.name()) + " is missing";
      }
    }
    return null;
  }
}
