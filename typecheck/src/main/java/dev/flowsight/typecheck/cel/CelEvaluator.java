package dev.flowsight.typecheck.cel;

import dev.cel.checker.CelChecker;
import dev.cel.checker.CelCheckerBuilder;
import dev.cel.common.CelFunctionDecl;
import dev.cel.common.CelOptions;
import dev.cel.common.CelOverloadDecl;
import dev.cel.common.CelValidationException;
import dev.cel.common.CelVarDecl;
import dev.cel.common.types.SimpleType;
import dev.cel.common.values.NullValue;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelFunctionBinding;
import dev.cel.runtime.CelRuntime;
import dev.cel.runtime.CelRuntimeFactory;
import dev.flowsight.parser.cel.CelParser;
import dev.flowsight.parser.cel.ParsedCel;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Evaluates CEL over plain values with dev.cel, and gives cel-go's answer where the two differ. */
public final class CelEvaluator {
  private static final CelOptions OPTIONS =
      CelOptions.current()
          .enableHeterogeneousNumericComparisons(true)
          .comprehensionMaxIterations(10_000)
          .build();

  private static final String NO_KEY = "no such key: ";

  private static final CelRuntime RUNTIME =
      CelRuntimeFactory.plannerRuntimeBuilder()
          .setOptions(OPTIONS)
          .addFunctionBindings(
              CelFunctionBinding.from(
                  CelTreeConverter.SELECT, Object.class, Object.class, CelEvaluator::select),
              CelFunctionBinding.from(
                  CelTreeConverter.HAS,
                  Object.class,
                  Object.class,
                  (from, key) -> from instanceof Map<?, ?> map && map.containsKey(key)),
              CelFunctionBinding.from(
                  CelTreeConverter.TEXT_OF,
                  Object.class,
                  value -> value instanceof Double number ? goText(number) : value))
          .build();

  private final CelChecker checker;
  private final Map<String, CelRuntime.Program> programs = new ConcurrentHashMap<>();

  /** An evaluator of expressions that may read these variables. */
  public CelEvaluator(Collection<String> variables) {
    CelCheckerBuilder builder = CelOverloadChecker.standard(OPTIONS);
    for (String variable : variables) {
      builder.addVarDeclarations(CelVarDecl.newVarDeclaration(variable, SimpleType.DYN));
    }
    var any = SimpleType.DYN;
    for (String name : List.of(CelTreeConverter.SELECT, CelTreeConverter.HAS)) {
      builder.addFunctionDeclarations(
          CelFunctionDecl.newFunctionDeclaration(
              name, CelOverloadDecl.newGlobalOverload(name, any, any, any)));
    }
    builder.addFunctionDeclarations(
        CelFunctionDecl.newFunctionDeclaration(
            CelTreeConverter.TEXT_OF,
            CelOverloadDecl.newGlobalOverload(CelTreeConverter.TEXT_OF, any, any)));
    checker = builder.build();
  }

  /** A value that plain data cannot hold, such as a timestamp, comes back as dev.cel's own. */
  public @Nullable Object evaluate(String text, Map<String, ? extends @Nullable Object> variables)
      throws CelFailure {
    Map<String, Object> bound = new LinkedHashMap<>();
    variables.forEach((name, value) -> bound.put(name, toCel(value)));
    try {
      return toPlain(program(text).eval(bound));
    } catch (CelEvaluationException e) {
      String said = String.valueOf(e.getMessage());
      int missing = said.indexOf(NO_KEY);
      throw missing >= 0
          ? new CelFailure(said.substring(missing), true)
          : new CelFailure(
              said.replaceFirst(
                      "^evaluation error( at [^ ]*)?: (Function '@\\w+' failed.*?: )?", "")
                  .replaceFirst("\\. Overload candidates:.*", ""),
              false);
    }
  }

  private CelRuntime.Program program(String text) throws CelFailure, CelEvaluationException {
    CelRuntime.Program program = programs.get(text);
    if (program == null) {
      ParsedCel parsed = CelParser.parse(text);
      if (parsed.fault() != null) {
        throw new CelFailure(parsed.fault().message(), false);
      }
      try {
        var checked =
            checker.check(CelTreeConverter.ast(new CelTreeConverter().convert(parsed.root())));
        program = RUNTIME.createProgram(checked.getAst());
      } catch (CelValidationException e) {
        throw new CelFailure(e.getErrors().get(0).getMessage(), false);
      }
      programs.put(text, program);
    }
    return program;
  }

  private static Object select(Object from, Object key) throws CelEvaluationException {
    Object exact = key instanceof Number n && n.doubleValue() % 1 == 0 ? n.longValue() : key;
    if (from instanceof List<?> list) {
      if (!(exact instanceof Long index)) {
        throw new CelEvaluationException("a list has no field or index " + key);
      }
      if (index < 0 || index >= list.size()) {
        throw new CelEvaluationException("index out of bounds: " + index);
      }
      return list.get(index.intValue());
    }
    Object value = null;
    if (from instanceof Map<?, ?> map) {
      value = map.containsKey(key) ? map.get(key) : map.get(exact);
    }
    if (value == null) {
      throw new CelEvaluationException(NO_KEY + key);
    }
    return value;
  }

  /** Go's {@code %g}: 3.0 is "3", and an exponent shows from 1e6 and below 1e-4. */
  private static String goText(double number) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "NaN" : number > 0 ? "+Inf" : "-Inf";
    }
    BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    if (exponent >= -4 && exponent < 6) {
      return decimal.toPlainString();
    }
    String digits = (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
    return decimal.movePointLeft(exponent).stripTrailingZeros().toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + digits;
  }

  private static Object toCel(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(key, toCel(item)));
      return copy;
    }
    if (value instanceof List<?> list) {
      return list.stream().map(CelEvaluator::toCel).toList();
    }
    return value == null ? NullValue.NULL_VALUE : value;
  }

  private static @Nullable Object toPlain(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(String.valueOf(key), toPlain(item)));
      return copy;
    }
    if (value instanceof List<?> list) {
      List<@Nullable Object> copy = new ArrayList<>();
      list.forEach(item -> copy.add(toPlain(item)));
      return copy;
    }
    return value instanceof NullValue ? null : value;
  }
}
