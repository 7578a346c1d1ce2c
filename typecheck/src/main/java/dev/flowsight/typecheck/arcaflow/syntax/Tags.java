package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.arcaflow.Expressions;
import dev.flowsight.parser.arcaflow.ParsedExpression;
import dev.flowsight.parser.arcaflow.Precedence;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads YAML nodes as values. With {@code asDocumented}, the docs' forms become the real ones. */
public final class Tags {
  public static final List<String> ALL =
      List.of("!expr", "!oneof", "!ordisabled", "!wait-optional", "!soft-optional");

  private final boolean asDocumented;

  public Tags(boolean asDocumented) {
    this.asDocumented = asDocumented;
  }

  /** Whether the node has one of the five tags that the engine knows. */
  public static boolean isTagged(Node node) {
    Tag tag = node.tag();
    return tag != null && ALL.contains(tag.name());
  }

  public TaggedValue read(Node node) {
    Tag tag = node.tag();
    String name = tag == null ? "" : tag.name();
    if (name.equals("!oneof")) {
      return oneOf(node);
    } else if (ALL.contains(name)) {
      return node instanceof Scalar scalar
          ? expression(scalar, name)
          : new TaggedValue.Invalid(node);
    } else if (node instanceof Scalar scalar) {
      return new TaggedValue.Text(scalar);
    } else if (node instanceof Mapping) {
      return new TaggedValue.Fields(node, fields(node));
    }
    List<TaggedValue> items = new ArrayList<>();
    for (Node item : node.items()) {
      items.add(read(item));
    }
    return new TaggedValue.Items(node, items);
  }

  /** The expression as it is written. */
  public ParsedExpression parse(String text) {
    return Expressions.parse(text, asDocumented ? Precedence.DOCUMENTED : Precedence.ENGINE);
  }

  private TaggedValue expression(Scalar scalar, String tag) {
    ParsedExpression parsed = parse(scalar.text());
    if (asDocumented) {
      parsed =
          new ParsedExpression(
              parsed.text(), ProposedStates.replaceStates(parsed.root()), parsed.error());
    }
    TaggedValue.Need need =
        switch (tag) {
          case "!wait-optional" -> TaggedValue.Need.WAIT_OPTIONAL;
          case "!soft-optional" -> TaggedValue.Need.SOFT_OPTIONAL;
          default -> TaggedValue.Need.REQUIRED;
        };
    var value = new TaggedValue.Expr(scalar, parsed, need);
    return tag.equals("!ordisabled") ? orDisabled(value) : value;
  }

  private static TaggedValue orDisabled(TaggedValue.Expr enabled) {
    List<ResultDependency> steps = enabled.dependencies();
    if (steps.isEmpty()) {
      return new TaggedValue.Invalid(enabled.node());
    }
    var whole = new Span(0, enabled.parsed().text().length());
    Expression path = new Expression.Root(whole);
    for (String name : List.of("steps", steps.get(0).step(), "disabled", "output")) {
      path = new Expression.Member(path, name, whole, whole);
    }
    var disabled = new ParsedExpression(enabled.parsed().text(), path, Optional.empty());
    Map<String, TaggedValue> options = new LinkedHashMap<>();
    options.put("enabled", enabled);
    options.put(
        "disabled", new TaggedValue.Expr(enabled.node(), disabled, TaggedValue.Need.REQUIRED));
    return new TaggedValue.OneOf(enabled.node(), "result", options);
  }

  private TaggedValue oneOf(Node node) {
    var oneOf = new OneOfMapping(node);
    Optional<Entry> options =
        asDocumented && oneOf.options().isEmpty() ? oneOf.documentedOptions() : oneOf.options();
    return oneOf.discriminator().isEmpty()
            || options.isEmpty()
            || options.get().value().entries().isEmpty()
        ? new TaggedValue.Invalid(node)
        : new TaggedValue.OneOf(node, oneOf.discriminator(), fields(options.get().value()));
  }

  private Map<String, TaggedValue> fields(Node mapping) {
    Map<String, TaggedValue> fields = new LinkedHashMap<>();
    for (Entry entry : WorkflowMappings.firstEntries(mapping)) {
      fields.put(entry.name(), read(entry.value()));
    }
    return fields;
  }
}
