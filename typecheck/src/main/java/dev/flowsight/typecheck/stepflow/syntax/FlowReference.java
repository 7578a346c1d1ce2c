package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A reference, in the old syntax or the new.
 *
 * @param name the step, variable or environment; empty for the input
 * @param pathText where the path is written; the spans of {@code moves} count in it
 * @param moves the path below the named value
 * @param fallback a variable's inline default
 */
public record FlowReference(
    Node node,
    ExpressionForm form,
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
    INPUT("input"),
    STEP("step"),
    VARIABLE("variable"),
    ENVIRONMENT("environment"),
    MALFORMED("malformed");

    private final String nameKey;

    Source(String nameKey) {
      this.nameKey = nameKey;
    }
  }

  /**
   * What stands in for a skipped step.
   *
   * @param documented whether it is the docs' {@code $on_skip}, whose default is evaluated and also
   *     covers a field that the input lacks
   */
  public record OnSkip(boolean useDefault, @Nullable Node value, boolean documented) {}

  public static FlowReference read(Node node, ExpressionForm form, Grammar grammar) {
    Node target = node.get(form.key()).orElse(node);
    Node path =
        form == ExpressionForm.INPUT || form == ExpressionForm.VARIABLE
            ? target
            : node.get("path").orElse(null);
    Node fallback = (form == ExpressionForm.FROM ? target : node).get("default").orElse(null);
    Source source =
        form == ExpressionForm.STEP
            ? Source.STEP
            : form == ExpressionForm.INPUT ? Source.INPUT : Source.VARIABLE;
    Node name = form == ExpressionForm.STEP ? target : null;
    if (form == ExpressionForm.FROM) {
      source = sourceOf(target);
      name = target.get(source.nameKey).orElse(null);
    }
    Scalar pathText = path instanceof Scalar scalar ? scalar : null;
    JsonPath parsed = grammar.path(path);
    List<JsonPath.Part> moves = parsed.moves();
    String text = name instanceof Scalar scalar ? scalar.text() : "";
    Span span = name instanceof Scalar scalar ? scalar.textSpan() : target.span();
    if (form == ExpressionForm.VARIABLE
        && pathText != null
        && !moves.isEmpty()
        && moves.get(0) instanceof JsonPath.Key key) {
      text = key.name();
      span = pathText.spanOf(key.span());
      moves = moves.subList(1, moves.size());
    }
    return new FlowReference(
        node,
        form,
        source,
        text,
        span,
        pathText,
        parsed,
        moves,
        source == Source.VARIABLE ? fallback : null,
        onSkip(node, form, grammar));
  }

  /** The reserved key and its value. */
  public Entry opener() {
    return node.entry(form.key()).orElseThrow();
  }

  /** What stands where the name belongs, whatever its shape. The other forms have only a path. */
  public Optional<Node> writtenName() {
    Node target = opener().value();
    return form == ExpressionForm.STEP
        ? Optional.of(target)
        : form == ExpressionForm.FROM ? target.get(source.nameKey) : Optional.empty();
  }

  /** What stands where the path belongs, whatever its shape. */
  public Optional<Node> writtenPath() {
    return node.get(
        form == ExpressionForm.INPUT || form == ExpressionForm.VARIABLE ? form.key() : "path");
  }

  /** The {@code workflow} key inside {@code $from}. */
  public Optional<Entry> workflowKey() {
    return form == ExpressionForm.FROM ? opener().value().entry("workflow") : Optional.empty();
  }

  /** The {@code default} key beside {@code $variable}. */
  public Optional<Entry> inlineDefault() {
    return node.entry("default");
  }

  /** Whether it has a {@code $from} key, also beside a newer one. */
  boolean hasFromKey() {
    return node.has(ExpressionForm.FROM.key());
  }

  /** Whether it is a {@code $from} in a flow that has the syntax of 0.9 and later. */
  public boolean isOutdatedIn(Grammar grammar) {
    return form == ExpressionForm.FROM
        && grammar.isNew()
        && !(source == Source.ENVIRONMENT && grammar.documented());
  }

  public boolean hasSourceKnownIn(Grammar grammar) {
    return switch (source) {
      case INPUT, STEP -> true;
      case VARIABLE -> grammar.generation().atLeast(Generation.MID);
      case ENVIRONMENT -> grammar.documented();
      case MALFORMED -> false;
    };
  }

  /** Whether the name is text, or is not written yet. */
  public boolean hasTextName() {
    Node name = writtenName().orElse(null);
    return name == null
        || (name instanceof Scalar scalar
            && (scalar.text().isEmpty()
                || (!scalar.isNull() && SerdeYaml.scalar(scalar) instanceof String)));
  }

  /** Whether the path is text, or there is none. */
  public boolean hasTextPath() {
    Node written = writtenPath().orElse(null);
    return written == null
        || (written instanceof Scalar scalar
            && (scalar.isNull() || SerdeYaml.scalar(scalar) instanceof String));
  }

  /** False if it is too far from any form for its name and path to mean anything. */
  public boolean isFollowableIn(Grammar grammar) {
    return isOutdatedIn(grammar)
        ? opener().value() instanceof Mapping && source != Source.ENVIRONMENT
        : hasSourceKnownIn(grammar) && hasTextName() && hasTextPath();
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

  private static OnSkip onSkip(Node node, ExpressionForm form, Grammar grammar) {
    SkipDefaultKeys keys = new SkipDefaultKeys(node);
    if (grammar.documented() && keys.docsPolicy().isPresent()) {
      boolean useDefault = keys.docsAction().equals("use_default");
      return new OnSkip(useDefault, keys.docsDefault().map(Entry::value).orElse(null), true);
    }
    Node policy = form == ExpressionForm.FROM ? keys.upstreamPolicy().orElse(null) : null;
    if (policy == null) {
      return new OnSkip(false, null, false);
    }
    boolean useDefault = policy.text("action").orElse("").equals("useDefault");
    return new OnSkip(useDefault, policy.get("defaultValue").orElse(null), false);
  }
}
