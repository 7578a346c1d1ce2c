package dev.flowsight.typecheck.cel;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.cel.CelParser;
import dev.flowsight.parser.cel.ParsedCel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Evaluates CEL over plain values, with cel-go's answers and within zenflow's limit on cost. */
public final class CelEvaluator {
  private record Program(Cel root, CelCompilation compilation) {}

  private final Map<String, CelKind> declared;
  private final Map<String, Program> programs = new ConcurrentHashMap<>();

  /** An evaluator of expressions that may read these variables. */
  public CelEvaluator(Map<String, CelKind> declared) {
    this.declared = declared;
  }

  /**
   * A list that the expression itself has made comes back as a {@link BuiltList}. A value that
   * plain data cannot hold, such as a timestamp, comes back as dev.cel's own.
   */
  public @Nullable Object evaluate(String text, Map<String, ? extends @Nullable Object> variables)
      throws CelFailure {
    Program program = programs.get(text);
    if (program == null) {
      program = compile(text);
      programs.put(text, program);
    }
    return CelValues.toPlain(
        new CelEvaluation(program.compilation(), variables).valueOf(program.root()));
  }

  private Program compile(String text) throws CelFailure {
    ParsedCel parsed = CelParser.parse(text);
    if (parsed.fault() != null) {
      throw new CelFailure(parsed.fault().message());
    }
    CelCompilation compilation = CelCompilation.of(parsed.root(), declared);
    if (!compilation.succeeded()) {
      throw new CelFailure("it does not compile");
    }
    return new Program(parsed.root(), compilation);
  }
}
