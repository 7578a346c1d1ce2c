package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.arcaflow.ParsedExpression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.fixes.YamlRewrites;
import dev.flowsight.typecheck.arcaflow.values.EvaluationException;
import dev.flowsight.typecheck.arcaflow.values.EvaluationHost;
import dev.flowsight.typecheck.arcaflow.values.Evaluator;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.types.Type;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** One expression in its scalar. Spans given to it are ranges of the expression's own text. */
public final class ExpressionSource {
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
  private final Lowering lower;
  private final Scalar scalar;
  private final ValueConsumer consumer;
  private final ParsedExpression parsed;
  private boolean muted;

  public ExpressionSource(FileContext context, Scalar scalar, ValueConsumer consumer) {
    this.context = context;
    this.lower = context.lower();
    this.scalar = scalar;
    this.consumer = consumer;
    this.parsed = context.tags().parse(scalar.text());
  }

  FileContext context() {
    return context;
  }

  Lowering lower() {
    return lower;
  }

  public Scalar scalar() {
    return scalar;
  }

  ValueConsumer consumer() {
    return consumer;
  }

  public ParsedExpression parsed() {
    return parsed;
  }

  public Span inFile(Span range) {
    return scalar.spanOf(range);
  }

  String text(Span range) {
    return range.of(scalar.text());
  }

  boolean isCursorOn(Span range) {
    return lower.cursor().offset() >= 0 && lower.cursor().isOn(inFile(range));
  }

  /** After a fault that changes how the text is read, anything more would be a guess. */
  void mute() {
    muted = true;
  }

  public boolean isMuted() {
    return muted;
  }

  public void report(Finding finding) {
    if (!muted) {
      lower.add(finding);
    }
  }

  public Finding error(Code code, Span range, String message) {
    return Finding.error(code, inFile(range), message);
  }

  void token(Span range, Token.Kind kind) {
    if (range.length() > 0) {
      lower.add(new Token(inFile(range), kind));
    }
  }

  Fix replace(Span range, String with, boolean certain) {
    return new Fix(with, new YamlRewrites(lower.text()).replace(scalar, range, with), certain);
  }

  public Fix wrap(Span range, String before, String after, boolean certain) {
    String inside = range.length() > 60 || text(range).contains("\n") ? "..." : text(range);
    return new Fix(
        before + inside + after,
        new YamlRewrites(lower.text()).wrap(scalar, range, before, after),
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
