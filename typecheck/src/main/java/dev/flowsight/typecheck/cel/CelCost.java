package dev.flowsight.typecheck.cel;

import dev.flowsight.parser.cel.Cel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an evaluation has cost so far, in cel-go's units. */
final class CelCost {
  static final int READ = 1;
  static final int CALL = 1;
  static final int NEW_LIST = 10;
  static final int NEW_MAP = 30;

  /** zenflow's limit. */
  private static final int MOST = 10_000;

  private long spent;

  void add(long units) throws CelFailure {
    spent += units;
    requireWithinLimit();
  }

  /** Once this has failed, it always does, so that no operator can hide the failure. */
  void requireWithinLimit() throws CelFailure {
    if (spent > MOST) {
      throw new CelFailure(
          "it costs more than zenflow's limit of 10,000; the text or list that it reads is too long");
    }
  }

  /** A call is charged by its operands' lengths only if the compiler knew its overload. */
  void addCall(Cel call, @Nullable List<CelKind> overload, List<Object> operands)
      throws CelFailure {
    add(overload == null ? CALL : costOf(call, overload, operands));
  }

  private static long costOf(Cel call, List<CelKind> overload, List<Object> operands) {
    long first = CelValues.size(operands.get(0));
    long last = CelValues.size(operands.get(operands.size() - 1));
    boolean ofString = overload.get(0) == CelKind.STRING;
    boolean ofBytes = overload.get(0) == CelKind.BYTES;
    return switch (CelLibrary.functionOf(call)) {
      case "startsWith", "endsWith" -> scan(first);
      case "contains" -> scan(first) * scan(last);
      case "matches" -> CelLibrary.isMethodCall(call) ? scan(first + 1) * ((last + 3) / 4) : CALL;
      case "bytes" -> ofString ? scan(first) : CALL;
      case "string" -> ofBytes ? scan(first) : CALL;
      case "in" -> overload.get(1).isList() ? last : CALL;
      case "==", "!=" -> scan(Math.min(first, last));
      case "<", "<=", ">", ">=" -> ofString || ofBytes ? scan(Math.min(first, last)) : CALL;
      case "+" -> ofString || ofBytes ? scan(first + last) : CALL;
      default -> CALL;
    };
  }

  private static long scan(long length) {
    return (long) Math.ceil(length * 0.1);
  }
}
