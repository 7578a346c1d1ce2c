package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.arcaflow.ParsedExpression;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** The data of a step's key or of an output, with its tags understood. */
public sealed interface TaggedValue {
  /** Where it is written. */
  Node node();

  /** The values directly inside it. */
  default Collection<TaggedValue> children() {
    return List.of();
  }

  /** The expressions without whose results it cannot be built. */
  default List<Expr> requiredExpressions() {
    List<Expr> required = new ArrayList<>();
    if (this instanceof Expr expr
        && expr.need() == Need.REQUIRED
        && expr.parsed().error().isEmpty()) {
      required.add(expr);
    } else if (!(this instanceof OneOf)) {
      for (TaggedValue child : children()) {
        required.addAll(child.requiredExpressions());
      }
    }
    return required;
  }

  /** A scalar with no tag, which is text whatever it looks like. */
  record Text(Scalar node) implements TaggedValue {}

  /** A sequence. */
  record Items(Node node, List<TaggedValue> items) implements TaggedValue {
    @Override
    public Collection<TaggedValue> children() {
      return items;
    }
  }

  /** A mapping. */
  record Fields(Node node, Map<String, TaggedValue> fields) implements TaggedValue {
    @Override
    public Collection<TaggedValue> children() {
      return fields.values();
    }
  }

  /** What an expression does when the results that it names are not there. */
  enum Need {
    /** {@code !expr}: waits for them, and fails if one becomes impossible. */
    REQUIRED,
    /** {@code !wait-optional}: waits, and is left out if one becomes impossible. */
    WAIT_OPTIONAL,
    /** {@code !soft-optional}: never waits, and is left out unless they are there. */
    SOFT_OPTIONAL
  }

  /**
   * An expression.
   *
   * @param parsed what to evaluate; its spans are ranges of the node's text
   */
  record Expr(Scalar node, ParsedExpression parsed, Need need) implements TaggedValue {
    public List<ResultDependency> dependencies() {
      return ResultDependency.in(parsed.root());
    }
  }

  /** {@code !oneof} or {@code !ordisabled}: the first complete option, plus its key. */
  record OneOf(Node node, String discriminator, Map<String, TaggedValue> options)
      implements TaggedValue {
    @Override
    public Collection<TaggedValue> children() {
      return options.values();
    }
  }

  /** Conditions that must all hold, which only a documented {@code start_if} makes. */
  record All(Node node, List<TaggedValue> conditions) implements TaggedValue {
    @Override
    public Collection<TaggedValue> children() {
      return conditions;
    }
  }

  /** Something that the engine refuses, such as {@code !expr} on a mapping. */
  record Invalid(Node node) implements TaggedValue {}
}
