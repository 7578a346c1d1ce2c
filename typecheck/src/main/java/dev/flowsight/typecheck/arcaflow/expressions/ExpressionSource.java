package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.arcaflow.ParsedExpression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.values.EvaluationException;
import dev.flowsight.typecheck.arcaflow.values.EvaluationHost;
import dev.flowsight.typecheck.arcaflow.values.Evaluator;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.lowering.EmbeddedText;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.types.Type;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** One expression in its scalar, with its tree and the place that takes its value. */
public final class ExpressionSource extends EmbeddedText {
  private static final EvaluationHost NO_WORLD =
      new EvaluationHost() {
        @Override
        public String readFile(String path) throws IOException {
          throw new IOException("analysis reads no files");
        }

        @Override
        public Optional<String> environment(String name) {
          return Optional.empty();
        }
      };

  private final FileContext context;
  private final ValueConsumer consumer;
  private final ParsedExpression parsed;

  public ExpressionSource(FileContext context, Scalar scalar, ValueConsumer consumer) {
    super(context.lower(), scalar, 0);
    this.context = context;
    this.consumer = consumer;
    this.parsed = context.tags().parse(scalar.text());
  }

  FileContext context() {
    return context;
  }

  ValueConsumer consumer() {
    return consumer;
  }

  public ParsedExpression parsed() {
    return parsed;
  }

  public Finding error(Code code, Span range, String message) {
    return Finding.error(code, inFile(range), message);
  }

  Fix replace(Span range, String with, boolean certain) {
    return new Fix(with, new ScalarEdits(lower().text()).replace(scalar(), range, with), certain);
  }

  public Fix wrap(Span range, String before, String after, boolean certain) {
    String inside = range.length() > 60 || text(range).contains("\n") ? "..." : text(range);
    return new Fix(
        before + inside + after,
        new ScalarEdits(lower().text()).wrap(scalar(), range, before, after),
        certain);
  }

  /** Evaluates a node whose operands are literals; one that fails here fails on every run. */
  Typed fold(Type type, Expression onLiterals) {
    try {
      return new Typed(type, new Evaluator(Map.of(), NO_WORLD).evaluate(onLiterals));
    } catch (EvaluationException failure) {
      report(error(Code.FAILING_EXPRESSION, failure.span(), String.valueOf(failure.getMessage())));
      return Typed.of(type);
    }
  }
}
