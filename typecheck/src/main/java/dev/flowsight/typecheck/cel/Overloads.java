package dev.flowsight.typecheck.cel;

import static dev.flowsight.typecheck.cel.CelKind.BOOL;
import static dev.flowsight.typecheck.cel.CelKind.BYTES;
import static dev.flowsight.typecheck.cel.CelKind.DOUBLE;
import static dev.flowsight.typecheck.cel.CelKind.DURATION;
import static dev.flowsight.typecheck.cel.CelKind.DYN;
import static dev.flowsight.typecheck.cel.CelKind.INT;
import static dev.flowsight.typecheck.cel.CelKind.STRING;
import static dev.flowsight.typecheck.cel.CelKind.TIMESTAMP;
import static dev.flowsight.typecheck.cel.CelKind.TYPE;
import static dev.flowsight.typecheck.cel.CelKind.UINT;

import dev.flowsight.parser.cel.Cel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The overloads of the standard functions and operators, in the order in which cel-go tries them.
 * The order matters: the first that fits binds an operand whose kind is still open.
 */
public final class Overloads {
  static final String INDEX = "[]";
  static final String CONDITIONAL = "?:";

  private Overloads() {}

  private record Overload(CelKind result, List<CelKind> parameters) {}

  /**
   * A call that fits.
   *
   * @param only the parameters of the overload, if just one fits
   */
  record Match(CelKind result, @Nullable List<CelKind> only) {}

  /** What a call or an operator yields in a run that gives it these kinds, a receiver first. */
  public static Optional<CelKind> inRun(Cel call, List<CelKind> operands) {
    String name = CelLibrary.functionOf(call);
    if (name.equals("duration") && operands.equals(List.of(INT))) {
      // It is declared, but has no implementation.
      return Optional.empty();
    }
    if (operands.contains(CelKind.NULL)
        && !Set.of("==", "!=", "in", "type", "dyn").contains(name)) {
      // The compiler lets null stand for a timestamp or a duration, but no function does.
      return Optional.empty();
    }
    KindBindings bindings = new KindBindings();
    Match match = resolve(name, CelLibrary.isMethodCall(call), operands, bindings, true);
    return match == null ? Optional.empty() : Optional.of(bindings.closed(match.result()));
  }

  /**
   * {@code mixesNumbers} is whether an int, a uint and a double can be ordered among each other.
   */
  static @Nullable Match resolve(
      String name,
      boolean method,
      List<CelKind> operands,
      KindBindings bindings,
      boolean mixesNumbers) {
    Match match = null;
    for (Overload overload :
        method ? methods(name, bindings) : functions(name, bindings, mixesNumbers)) {
      if (bindings.match(operands, overload.parameters())) {
        CelKind result = bindings.known(overload.result());
        match =
            match == null
                ? new Match(result, overload.parameters())
                : new Match(result.equals(match.result()) ? result : DYN, null);
      }
    }
    return match;
  }

  private static List<Overload> functions(String name, KindBindings bindings, boolean mixes) {
    CelKind item = bindings.newVariable();
    CelKind list = CelKind.list(item);
    CelKind key = bindings.newVariable();
    CelKind value = bindings.newVariable();
    CelKind map = CelKind.map(key, value);
    return switch (name) {
      case CONDITIONAL -> List.of(of(item, BOOL, item, item));
      case INDEX -> List.of(of(item, list, INT), of(value, map, key));
      case "in" -> List.of(of(BOOL, item, list), of(BOOL, key, map));
      case "&&", "||" -> List.of(closed(BOOL));
      case "!" -> from(BOOL, BOOL);
      case "==", "!=" -> List.of(of(BOOL, item, item));
      case "<", "<=", ">", ">=" -> orderings(mixes);
      case "+" ->
          List.of(
              closed(BYTES),
              closed(DOUBLE),
              closed(DURATION),
              of(TIMESTAMP, DURATION, TIMESTAMP),
              of(TIMESTAMP, TIMESTAMP, DURATION),
              closed(INT),
              closed(list),
              closed(STRING),
              closed(UINT));
      case "-" ->
          List.of(
              of(DOUBLE, DOUBLE),
              of(INT, INT),
              closed(DOUBLE),
              closed(DURATION),
              closed(INT),
              of(TIMESTAMP, TIMESTAMP, DURATION),
              of(DURATION, TIMESTAMP, TIMESTAMP),
              closed(UINT));
      case "*", "/" -> List.of(closed(DOUBLE), closed(INT), closed(UINT));
      case "%" -> List.of(closed(INT), closed(UINT));
      case "size" -> from(INT, BYTES, list, map, STRING);
      case "matches" -> List.of(of(BOOL, STRING, STRING));
      case "type" -> from(TYPE, item);
      case "dyn" -> from(DYN, item);
      case "bool" -> from(BOOL, BOOL, STRING);
      case "bytes" -> from(BYTES, BYTES, STRING);
      case "double" -> from(DOUBLE, DOUBLE, INT, STRING, UINT);
      case "duration" -> from(DURATION, DURATION, INT, STRING);
      case "int" -> from(INT, INT, DOUBLE, DURATION, STRING, TIMESTAMP, UINT);
      case "string" -> from(STRING, STRING, BOOL, BYTES, DOUBLE, DURATION, INT, TIMESTAMP, UINT);
      case "timestamp" -> from(TIMESTAMP, TIMESTAMP, INT, STRING);
      case "uint" -> from(UINT, UINT, DOUBLE, INT, STRING);
      default -> List.of();
    };
  }

  private static List<Overload> methods(String name, KindBindings bindings) {
    return switch (name) {
      case "size" -> functions(name, bindings, false);
      case "contains", "startsWith", "endsWith", "matches" -> List.of(of(BOOL, STRING, STRING));
      case "getFullYear", "getMonth", "getDate", "getDayOfMonth", "getDayOfWeek", "getDayOfYear" ->
          List.of(of(INT, TIMESTAMP), of(INT, TIMESTAMP, STRING));
      case "getHours", "getMinutes", "getSeconds", "getMilliseconds" ->
          List.of(of(INT, TIMESTAMP), of(INT, TIMESTAMP, STRING), of(INT, DURATION));
      default -> List.of();
    };
  }

  private static List<Overload> orderings(boolean mixesNumbers) {
    List<Overload> all = new ArrayList<>();
    for (CelKind kind : List.of(BOOL, INT, UINT, DOUBLE, STRING, BYTES, TIMESTAMP, DURATION)) {
      all.add(of(BOOL, kind, kind));
      if (mixesNumbers && kind.isNumber()) {
        for (CelKind other : List.of(DOUBLE, INT, UINT)) {
          if (other != kind) {
            all.add(of(BOOL, kind, other));
          }
        }
      }
    }
    return all;
  }

  private static Overload of(CelKind result, CelKind... parameters) {
    return new Overload(result, List.of(parameters));
  }

  /** Two operands and a result of one kind. */
  private static Overload closed(CelKind kind) {
    return of(kind, kind, kind);
  }

  /** An overload with one parameter for each of these kinds. */
  private static List<Overload> from(CelKind result, CelKind... operands) {
    List<Overload> all = new ArrayList<>();
    for (CelKind operand : operands) {
      all.add(of(result, operand));
    }
    return all;
  }
}
