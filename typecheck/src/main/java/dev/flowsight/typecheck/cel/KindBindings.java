package dev.flowsight.typecheck.cel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the kind variables of one expression stand for. A variable is bound by the first operand
 * that meets it, and can afterwards only widen towards {@code dyn}.
 */
final class KindBindings {
  private final Map<CelKind, CelKind> settled = new HashMap<>();

  /** The bindings of the match under way, which count only if all of it succeeds. */
  private final Map<CelKind, CelKind> tentative = new HashMap<>();

  private int variables;

  CelKind newVariable() {
    return CelKind.variable("_" + variables++);
  }

  /** Whether each kind fits its counterpart. If so, the bindings that this took are kept. */
  boolean match(List<CelKind> given, List<CelKind> wanted) {
    boolean all = given.size() == wanted.size();
    for (int i = 0; all && i < given.size(); i++) {
      all = fits(given.get(i), wanted.get(i));
    }
    if (all) {
      settled.putAll(tentative);
    }
    tentative.clear();
    return all;
  }

  boolean match(CelKind given, CelKind wanted) {
    return match(List.of(given), List.of(wanted));
  }

  /** The kind of a list, or of a map's keys or values, that holds both. */
  CelKind join(CelKind one, CelKind other) {
    return match(one, other) ? wider(one, other) : CelKind.DYN;
  }

  /** With each bound variable replaced. */
  CelKind known(CelKind kind) {
    return replaced(kind, false);
  }

  /** The same, with {@code dyn} for a variable that is still free. */
  CelKind closed(CelKind kind) {
    return replaced(kind, true);
  }

  private CelKind replaced(CelKind kind, boolean close) {
    if (kind.isList()) {
      return CelKind.list(replaced(kind.items(), close));
    } else if (kind.isMap()) {
      return CelKind.map(replaced(kind.keys(), close), replaced(kind.items(), close));
    }
    CelKind bound = boundTo(kind);
    return bound != null ? replaced(bound, close) : close && kind.isVariable() ? CelKind.DYN : kind;
  }

  private @Nullable CelKind boundTo(CelKind kind) {
    return kind.isVariable() ? tentative.getOrDefault(kind, settled.get(kind)) : null;
  }

  private boolean fits(CelKind given, CelKind wanted) {
    if (given.equals(wanted) && !given.isList() && !given.isMap()) {
      return true;
    } else if (wanted.isVariable() && (boundTo(wanted) != null || !holds(given, wanted))) {
      return bind(wanted, given);
    } else if (given.isVariable()) {
      return bind(given, wanted);
    } else if (given == CelKind.DYN || wanted == CelKind.DYN) {
      return true;
    } else if (given == CelKind.NULL || wanted == CelKind.NULL) {
      CelKind other = given == CelKind.NULL ? wanted : given;
      return other == CelKind.TIMESTAMP || other == CelKind.DURATION;
    }
    return (given.isList() || given.isMap())
        && given.base() == wanted.base()
        && fits(given.keys(), wanted.keys())
        && fits(given.items(), wanted.items());
  }

  private boolean bind(CelKind variable, CelKind kind) {
    CelKind before = boundTo(variable);
    if (before != null && !fits(kind, before)) {
      return false;
    }
    CelKind after = before == null ? kind : wider(kind, before);
    if (holds(after, variable)) {
      return before != null;
    }
    tentative.put(variable, after);
    return true;
  }

  private boolean holds(CelKind kind, CelKind variable) {
    if (kind.isList() || kind.isMap()) {
      return holds(kind.keys(), variable) || holds(kind.items(), variable);
    }
    CelKind bound = boundTo(kind);
    return kind.equals(variable) || (bound != null && holds(bound, variable));
  }

  private static CelKind wider(CelKind one, CelKind other) {
    return covers(one, other) ? one : other;
  }

  private static boolean covers(CelKind one, CelKind other) {
    return one == CelKind.DYN
        || one.isVariable()
        || (one.base() == other.base()
            && (!(one.isList() || one.isMap())
                || (covers(one.keys(), other.keys()) && covers(one.items(), other.items()))));
  }
}
