package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A reference, in the old syntax or the new.
 *
 * @param name the step, variable or environment; empty for the input
 * @param pathText where the path is written; the spans of {@code moves} count in it
 * @param moves the path below the named value
 * @param fallback a variable's inline default
 */
public record Ref(
    Node node,
    Source source,
    String name,
    Span nameSpan,
    @Nullable Scalar pathText,
    JsonPath path,
    List<JsonPath.Part> moves,
    @Nullable Node fallback,
    OnSkip onSkip) {

  /** Where the value comes from. */
  public enum Source {
    INPUT,
    STEP,
    VARIABLE,
    ENVIRONMENT,
    MALFORMED
  }

  /**
   * What stands in for a skipped step.
   *
   * @param documented whether it is the docs' {@code $on_skip}, whose default is evaluated and also
   *     covers a field that the input lacks
   */
  public record OnSkip(boolean useDefault, @Nullable Node value, boolean documented) {}

  public static Ref read(Node node, Form form, Grammar grammar) {
    Node target = node.get(form.key()).orElse(node);
    Node path =
        form == Form.INPUT || form == Form.VARIABLE ? target : node.get("path").orElse(null);
    Node fallback = (form == Form.FROM ? target : node).get("default").orElse(null);
    Source source =
        form == Form.STEP ? Source.STEP : form == Form.INPUT ? Source.INPUT : Source.VARIABLE;
    Node name = form == Form.STEP ? target : null;
    if (form == Form.FROM) {
      source = sourceOf(target);
      name = target.get(source.name().toLowerCase(Locale.ROOT)).orElse(null);
    }
    Scalar pathText = path instanceof Scalar scalar ? scalar : null;
    JsonPath parsed = grammar.path(path);
    List<JsonPath.Part> moves = parsed.moves();
    String text = name instanceof Scalar scalar ? scalar.text() : "";
    Span span = name instanceof Scalar scalar ? scalar.textSpan() : target.span();
    if (form == Form.VARIABLE
        && pathText != null
        && !moves.isEmpty()
        && moves.get(0) instanceof JsonPath.Key key) {
      text = key.name();
      span = pathText.spanOf(key.span());
      moves = moves.subList(1, moves.size());
    }
    return new Ref(
        node,
        source,
        text,
        span,
        pathText,
        parsed,
        moves,
        source == Source.VARIABLE ? fallback : null,
        onSkip(node, form, grammar));
  }

  private static Source sourceOf(Node from) {
    if (from.has("workflow")) {
      return Source.INPUT;
    } else if (from.has("step")) {
      return Source.STEP;
    } else if (from.has("variable")) {
      return Source.VARIABLE;
    }
    return from.has("environment") ? Source.ENVIRONMENT : Source.MALFORMED;
  }

  private static OnSkip onSkip(Node node, Form form, Grammar grammar) {
    if (grammar.documented() && node.has("$on_skip")) {
      boolean useDefault = node.text("$on_skip").orElse("").equals("use_default");
      return new OnSkip(useDefault, node.get("$default").orElse(null), true);
    }
    Node policy = form == Form.FROM ? node.get("onSkip").orElse(null) : null;
    if (policy == null) {
      return new OnSkip(false, null, false);
    }
    boolean useDefault = policy.text("action").orElse("").equals("useDefault");
    return new OnSkip(useDefault, policy.get("defaultValue").orElse(null), false);
  }
}
