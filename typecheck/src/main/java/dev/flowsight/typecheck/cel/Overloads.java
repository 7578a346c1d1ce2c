package dev.flowsight.typecheck.cel;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Says whether a call is valid, and what it yields.
 *
 * <p>dev.cel decides, one call at a time: given a whole expression it returns no types at all after
 * one error, and half-typed text always has one. There are few distinct calls, so nearly every
 * answer comes from the cache.
 */
public final class Overloads {
  private static final Map<List<Object>, Optional<CelKind>> KNOWN = new ConcurrentHashMap<>();

  private Overloads() {}

  /** How a call is written. */
  public enum Form {
    OPERATOR,
    FUNCTION,
    METHOD
  }

  /** The result's kind, or nothing if no overload takes these operands; a receiver comes first. */
  public static Optional<CelKind> resolve(Form form, String name, List<CelKind> operands) {
    CelKind plain = resolveCommon(form, name, operands);
    if (plain != null) {
      return Optional.of(plain);
    }
    List<Object> key = List.of(form, name, List.copyOf(operands));
    Optional<CelKind> result = KNOWN.get(key);
    if (result == null) {
      result = CelOverloadChecker.check(form, name, operands);
      if (KNOWN.size() > 10_000) {
        KNOWN.clear();
      }
      KNOWN.put(key, result);
    }
    return result;
  }

  /**
   * Most conditions hold only these calls, and need not wait for dev.cel to load. A test holds each
   * answer against dev.cel's.
   */
  static @Nullable CelKind resolveCommon(Form form, String name, List<CelKind> operands) {
    if (operands.isEmpty() || operands.size() > 2) {
      return null;
    }
    CelKind left = operands.get(0);
    CelKind right = operands.get(operands.size() - 1);
    if (operands.size() == 1) {
      boolean sized = may(left, CelKind.STRING) || left.isList() || left.isMap();
      return name.equals("size") && sized
          ? CelKind.INT
          : name.equals("!") && may(left, CelKind.BOOL) ? CelKind.BOOL : null;
    }
    CelKind known = left == CelKind.DYN ? right : left;
    boolean test =
        switch (name) {
          case "==", "!=" -> may(right, known);
          case "&&", "||" -> may(left, CelKind.BOOL) && may(right, CelKind.BOOL);
          case "<", "<=", ">", ">=" ->
              may(right, known) && (known == CelKind.DYN || known.isNumber());
          case "in" ->
              right == CelKind.DYN
                  || (right.isList() && (left == CelKind.DYN || may(right.items(), left)));
          case "contains", "startsWith", "endsWith", "matches" ->
              form == Form.METHOD && may(left, CelKind.STRING) && may(right, CelKind.STRING);
          default -> false;
        };
    return test ? CelKind.BOOL : null;
  }

  private static boolean may(CelKind kind, CelKind wanted) {
    return kind == CelKind.DYN || kind.equals(wanted);
  }
}
