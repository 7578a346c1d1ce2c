package dev.flowsight.runner.arcaflow.commands;

import dev.flowsight.parser.arcaflow.Expressions;
import dev.flowsight.parser.arcaflow.ParsedExpression;
import dev.flowsight.parser.arcaflow.Precedence;
import dev.flowsight.runner.ExpressionEvaluator;
import dev.flowsight.typecheck.arcaflow.values.EvaluationException;
import dev.flowsight.typecheck.arcaflow.values.EvaluationHost;
import dev.flowsight.typecheck.arcaflow.values.Evaluator;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** Evaluates an expression for {@code eval}, with the evaluator that runs use. */
public final class StandaloneEvaluator implements ExpressionEvaluator {
  @Override
  public Result evaluate(String expression, Object data, boolean asDocumented, Path directory) {
    ParsedExpression parsed =
        Expressions.parse(expression, asDocumented ? Precedence.DOCUMENTED : Precedence.ENGINE);
    try {
      return new Evaluated(new Evaluator(data, new ProcessHost(directory)).evaluate(parsed));
    } catch (EvaluationException failure) {
      Code code = parsed.error().isPresent() ? Code.EXPRESSION_SYNTAX : Code.FAILING_EXPRESSION;
      return new Failed(
          Finding.error(code, failure.span(), String.valueOf(failure.getMessage())),
          failure.isMissingName());
    }
  }

  private record ProcessHost(Path directory) implements EvaluationHost {
    @Override
    public String readFile(String path) throws IOException {
      try {
        return EvaluationHost.readText(directory.resolve(path));
      } catch (InvalidPathException e) {
        throw new IOException("it is not a valid path", e);
      }
    }

    @Override
    public Optional<String> environment(String name) {
      return Optional.ofNullable(System.getenv(name));
    }
  }
}
