package dev.flowsight.typecheck.cel;

import com.google.re2j.PatternSyntaxException;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelOptions;
import dev.cel.common.CelSource;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExprFactory;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelRuntime;
import dev.cel.runtime.CelRuntimeFactory;
import dev.flowsight.parser.cel.Cel;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Patterns;
import dev.flowsight.typecheck.values.GoText;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Has dev.cel compute one call on scalars, and gives cel-go's answer where the two differ. */
final class ScalarFunctions {
  private static final CelRuntime RUNTIME =
      CelRuntimeFactory.plannerRuntimeBuilder()
          .setOptions(CelOptions.current().enableHeterogeneousNumericComparisons(true).build())
          .build();
  private static final Map<String, CelRuntime.Program> PROGRAMS = new ConcurrentHashMap<>();
  private static final Set<String> ORDERINGS = Set.of("<", "<=", ">", ">=");
  private static final Set<String> READERS =
      Set.of("bool", "int", "uint", "double", "duration", "timestamp");
  private static final Duration LONGEST = Duration.ofNanos(Long.MAX_VALUE);

  private ScalarFunctions() {}

  /** Some overload takes these operands; a receiver comes first. */
  static Object apply(Cel call, List<Object> operands) throws CelFailure {
    String function = CelLibrary.functionOf(call);
    Object first = operands.get(0);
    Object last = operands.get(operands.size() - 1);
    if (first instanceof String text && last instanceof String other) {
      if (function.equals("matches")) {
        return matches(text, other);
      } else if (ORDERINGS.contains(function)) {
        return computed(call, List.of((long) GoText.ORDER.compare(text, other), 0L));
      } else if (READERS.contains(function)) {
        Object value = TextConversions.read(function, text);
        if (value == null) {
          throw new CelFailure(function + "() cannot read " + Spelling.quote(text));
        }
        return value;
      }
    }
    if (ORDERINGS.contains(function) && operands.contains(Double.NaN)) {
      throw new CelFailure("NaN cannot be ordered");
    } else if (ORDERINGS.contains(function) && operands.contains(-0.0)) {
      return computed(call, operands.stream().map(one -> one.equals(-0.0) ? 0.0 : one).toList());
    } else if (function.equals("%") && operands.equals(List.of(Long.MIN_VALUE, -1L))) {
      throw new CelFailure("long overflow");
    } else if (first instanceof Instant && last instanceof String zone) {
      return computed(call, List.of(first, zone(zone)));
    } else if (first instanceof Duration span && function.equals("int")) {
      return span.toNanos();
    } else if (first instanceof Duration span && function.equals("getMilliseconds")) {
      return span.toNanos() / 1_000_000;
    }
    String written = function.equals("string") ? TextConversions.write(first) : null;
    Object value = written != null ? written : computed(call, operands);
    if (value instanceof Duration span && span.abs().compareTo(LONGEST) > 0) {
      throw new CelFailure("a duration cannot be longer than 292 years");
    }
    return value;
  }

  /** Go takes a zone's name or an offset with a colon, and none of Java's other spellings. */
  private static String zone(String written) throws CelFailure {
    if (written.isEmpty() || written.equals("Local")) {
      return written.isEmpty() ? "UTC" : ZoneId.systemDefault().getId();
    }
    if (!written.matches("[+-]?[0-9]+:[0-9]+") && !ZoneId.getAvailableZoneIds().contains(written)) {
      throw new CelFailure("no time zone is named " + Spelling.quote(written));
    }
    return written;
  }

  private static boolean matches(String text, String pattern) throws CelFailure {
    try {
      return Patterns.compile(pattern).matcher(text).find();
    } catch (PatternSyntaxException e) {
      throw new CelFailure(
          Spelling.quote(pattern) + " is not a valid RE2 pattern: " + e.getDescription());
    }
  }

  private static Object computed(Cel call, List<Object> operands) throws CelFailure {
    String function = CelLibrary.functionOf(call);
    String name =
        call instanceof Cel.Call
            ? function
            : (call instanceof Cel.Binary ? "_" : "") + function + "_";
    String key = name + operands.size();
    try {
      CelRuntime.Program program = PROGRAMS.get(key);
      if (program == null) {
        program = program(name, CelLibrary.isMethodCall(call), operands.size());
        PROGRAMS.put(key, program);
      }
      return program.eval(
          Map.of("first", operands.get(0), "last", operands.get(operands.size() - 1)));
    } catch (CelEvaluationException e) {
      throw new CelFailure(
          String.valueOf(e.getMessage()).replaceFirst("^evaluation error( at [^ ]*)?: ", ""));
    }
  }

  private static CelRuntime.Program program(String name, boolean method, int operands)
      throws CelEvaluationException {
    CelExprFactory tree = CelExprFactory.newInstance();
    List<CelExpr> names =
        List.of(tree.newIdentifier("first"), tree.newIdentifier("last")).subList(0, operands);
    CelExpr call =
        method
            ? tree.newReceiverCall(name, names.get(0), names.subList(1, operands))
            : tree.newGlobalCall(name, names);
    return RUNTIME.createProgram(
        CelAbstractSyntaxTree.newParsedAst(call, CelSource.newBuilder().build()));
  }
}
