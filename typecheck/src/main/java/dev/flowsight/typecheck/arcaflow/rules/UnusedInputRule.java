package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.arcaflow.Expressions;
import dev.flowsight.parser.arcaflow.ParsedExpression;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.arcaflow.syntax.ScopeDeclaration;
import dev.flowsight.typecheck.arcaflow.syntax.TypeDeclaration;
import dev.flowsight.typecheck.arcaflow.syntax.Workflow;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the inputs that no expression reads. */
public final class UnusedInputRule {
  /** Stands for {@code $.input} whole, and for text that may name any input once it is mended. */
  private static final String ALL = "";

  private UnusedInputRule() {}

  /** The inputs that the scalars below a node name, whatever their tags. */
  public static Set<String> readIn(Node node) {
    Set<String> names = new HashSet<>();
    collect(node, names);
    return names;
  }

  public static void report(FileContext context, Set<String> read) {
    Workflow workflow = context.workflow();
    Optional<Node> properties =
        workflow
            .inputScope()
            .orElse(new ScopeDeclaration(workflow.root()))
            .rootObject()
            .flatMap(TypeDeclaration::properties);
    if (properties.isEmpty()
        || read.contains(ALL)
        || !context.lower().document().errors().isEmpty()) {
      return;
    }
    for (Entry property : properties.get().entries()) {
      if (!read.contains(property.name()) && Spelling.closest(property.name(), read).isEmpty()) {
        context
            .lower()
            .add(
                Finding.hint(
                        Code.UNUSED_INPUT,
                        property.nameSpan(),
                        "no expression reads the input " + Spelling.quote(property.name()))
                    .withMark(Finding.Mark.UNUSED));
      }
    }
  }

  private static void collect(Node node, Set<String> names) {
    if (node instanceof Scalar scalar && scalar.text().contains("input")) {
      ParsedExpression parsed = Expressions.parse(scalar.text());
      collect(parsed.root(), names);
      if (parsed.error().isPresent() && scalar.tag() != null) {
        names.add(ALL);
      }
    }
    for (Entry entry : node.entries()) {
      collect(entry.value(), names);
    }
    for (Node item : node.items()) {
      collect(item, names);
    }
  }

  private static void collect(Expression node, Set<String> names) {
    List<String> path = ResultDependency.pathNames(node);
    if (path.isEmpty()) {
      for (Expression child : node.children()) {
        collect(child, names);
      }
    } else if (path.get(0).startsWith("input")) {
      names.add(path.size() > 1 ? path.get(1) : ALL);
    }
  }
}
