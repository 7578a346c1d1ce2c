package dev.flowsight.typecheck.arcaflow.keys;

import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;

/** The rule that a one-of's members declare its discriminator exactly when it is inlined. */
public final class Discriminators {
  private Discriminators() {}

  /** Why the engine crashes on this one-of, if it does. */
  public static Optional<String> fault(Type.OneOf oneOf) {
    String name = Spelling.quote(oneOf.discriminator());
    for (Map.Entry<String, Type> member : oneOf.members().entrySet()) {
      if (!(Types.resolve(member.getValue()) instanceof Type.Struct object)
          || object.rest() != null) {
        continue;
      }
      String subject = "the member " + Spelling.quote(member.getKey());
      Field field = object.fields().get(oneOf.discriminator());
      if (field != null && !oneOf.inlined()) {
        return Optional.of(
            subject
                + " declares the discriminator "
                + name
                + ", but discriminator_inlined is not true");
      } else if (field == null && oneOf.inlined()) {
        return Optional.of(
            subject
                + " must declare the discriminator "
                + name
                + ", because discriminator_inlined is true");
      } else if (field != null && !isKind(field.type(), oneOf.key())) {
        return Optional.of(subject + " must declare " + name + " as " + Types.phrase(oneOf.key()));
      }
    }
    return Optional.empty();
  }

  /** Whether setting {@code discriminator_inlined} is all that it lacks. */
  public static boolean fitsInlined(Type.OneOf oneOf) {
    return !oneOf.inlined()
        && fault(new Type.OneOf(oneOf.discriminator(), oneOf.key(), true, oneOf.members()))
            .isEmpty();
  }

  static Optional<String> firstFault(PluginSchema plugin) {
    Deque<Type> pending = new ArrayDeque<>();
    for (PluginSchema.PluginStep step : plugin.steps().values()) {
      pending.add(step.input());
      step.outputs().forEach(output -> pending.add(output.type()));
    }
    while (!pending.isEmpty()) {
      Type type = pending.remove();
      if (type instanceof Type.OneOf oneOf && fault(oneOf).isPresent()) {
        return fault(oneOf);
      }
      pending.addAll(
          ScopeTypes.isScope(type) ? ScopeTypes.objects(type).values() : ScopeTypes.parts(type));
    }
    return Optional.empty();
  }

  private static boolean isKind(Type type, Type key) {
    Type base = type instanceof Type.Choice choice ? choice.base() : type;
    return base == Type.UNKNOWN || base.getClass() == key.getClass();
  }
}
