package dev.flowsight.typecheck.jigspec.expressions;

import dev.flowsight.parser.template.Segment;
import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.context.TemplateRoots;
import dev.flowsight.typecheck.jigspec.keys.JigSpecKeys;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.lowering.TemplateTokens;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The templates of one step or one output, which are also what it waits for. */
public final class TemplateTyping {
  private final Lowering lower;
  private final TemplateRoots names;
  private final @Nullable SymbolId reader;
  private final Node node;
  private final boolean strict;

  /**
   * @param reader null for a step that has no name
   * @param strict false where the keys are not published, and may bind names such as a loop's item
   */
  public TemplateTyping(
      Lowering lower, TemplateRoots names, @Nullable SymbolId reader, Node node, boolean strict) {
    this.lower = lower;
    this.names = names;
    this.reader = reader;
    this.node = node;
    this.strict = strict;
  }

  /** The value's type: that of its template if it is exactly one, and else text. */
  public Type check(Scalar scalar, Type slot) {
    Type type = Type.text();
    for (Template template : Templates.scan(scalar.text())) {
      Type found = check(scalar, template, slot);
      type = template.isPath() && template.span().length() == scalar.text().length() ? found : type;
    }
    return type;
  }

  /** Templates in JavaScript are not filled, so one that names something is probably a slip. */
  public void checkCode(Scalar code) {
    for (Template template : Templates.scan(code.text())) {
      String root = template.name(0);
      if (template.isPath()
          && template.path().size() > 1
          && (TemplateRoots.NAMESPACES.contains(root) || names.step(root).isPresent())) {
        lower.add(
            Finding.hint(
                    Code.LITERAL_TEMPLATE,
                    code.spanOf(template.span()),
                    "templates are not filled in \"run\"")
                .withHelp("pass the value under \"input\", and read it as input.NAME"));
      }
    }
  }

  private Type check(Scalar scalar, Template template, Type slot) {
    String root = template.name(0);
    Span rootSpan = scalar.spanOf(template.path().get(0).nameSpan());
    boolean isNamespace = TemplateRoots.NAMESPACES.contains(root);
    SyntaxError error = template.error();
    if (error == null) {
      TemplateTokens.add(lower, scalar, template, isNamespace ? -1 : 0);
    } else if (strict && (template.closed() || !root.isEmpty())) {
      lower.add(
          Finding.warning(
              Code.LITERAL_TEMPLATE,
              scalar.spanOf(template.span()),
              "this stays as it is written: " + error.message()));
    }
    if (lower.cursor().isOn(rootSpan)) {
      assist(root, rootSpan);
    }
    Type type = isNamespace ? inNamespace(scalar, template, slot) : inStep(scalar, template, slot);
    if (error == null) {
      Span whole = scalar.spanOf(template.span());
      lower.cursor().describe(whole, template.pathSpan().of(scalar.text()), type, "");
    }
    return type;
  }

  private Type inNamespace(Scalar scalar, Template template, Type slot) {
    String root = template.name(0);
    Type namespace = names.namespace(root);
    Severity severity = strict && template.isPath() ? Severity.WARNING : null;
    PathCheck paths = new PathCheck(lower, scalar, template);
    if (root.equals("secrets") && slot == JigSpecKeys.PROMPT && template.isPath()) {
      lower.add(
          Finding.warning(
                  Code.SECRET_IN_PROMPT,
                  scalar.spanOf(template.pathSpan()),
                  "this sends a secret to the model's provider, which may log it")
              .withHelp("use the secret in a code step"));
    }
    if (template.path().size() == 1) {
      return namespace;
    }
    Segment segment = template.path().get(1);
    Span span = scalar.spanOf(segment.nameSpan());
    Naming naming = segment.form() == Segment.Form.DOTTED ? TemplateRoots.DOTTED : null;
    if (root.equals("secrets")) {
      lower.add(
          new Reference(
              lower.id(SymbolId.Kind.SECRET, "", segment.name()), span, severity, naming));
      return paths.follow(Type.text(), 2, severity, false);
    } else if (root.equals("input")) {
      SymbolId input = lower.id(SymbolId.Kind.INPUT, "", segment.name());
      Field field = Types.fields(namespace).get(segment.name());
      lower.add(new Reference(input, span, namespace == Type.UNKNOWN ? null : severity, naming));
      Type type = paths.follow(field == null ? Type.UNKNOWN : field.type(), 2, severity, false);
      if (reader != null && field != null && template.isPath()) {
        lower.add(
            Edge.of(input, reader, Edge.Kind.DATA, span)
                .carrying(after(scalar, template, 2), type)
                .withoutWaiting());
      }
      return type;
    }
    boolean overridden = node.get("config").map(own -> own.has(segment.name())).orElse(false);
    return paths.follow(namespace, 1, overridden ? null : severity, false);
  }

  private Type inStep(Scalar scalar, Template template, Type slot) {
    String root = template.name(0);
    Span span = scalar.spanOf(template.path().get(0).nameSpan());
    TemplateRoots.Named step = names.step(root).orElse(null);
    boolean whole = template.isPath();
    SymbolId id = names.stepId(step == null ? "" : step.inside(), root);
    boolean explained = step == null && strict && whole && explain(scalar, template);
    lower.add(
        new Reference(
            id, span, strict && whole && !explained ? Severity.ERROR : null, TemplateRoots.STEP));
    Type type =
        new PathCheck(lower, scalar, template)
            .follow(
                step == null ? Type.UNKNOWN : step.outputs(),
                1,
                strict && whole ? Severity.WARNING : null,
                true);
    SymbolId source = id.scope().isEmpty() ? id : names.stepId("", id.scope());
    // An edge from a name that is still being typed tells completion which steps would close a
    // cycle.
    if (reader == null || (step != null && !whole) || (!strict && source.equals(reader))) {
      return type;
    }
    Edge.Kind kind = slot == JigSpecKeys.GATE_FILE ? Edge.Kind.CONDITION : Edge.Kind.DATA;
    if (step != null || lower.cursor().isOn(span)) {
      lower.add(Edge.of(source, reader, kind, span).carrying(after(scalar, template, 1), type));
    }
    if (step != null
        && strict
        && reader.kind() == SymbolId.Kind.STEP
        && names.isBelow(root, reader.name())) {
      lower.add(
          Finding.hint(
                  Code.FORWARD_REFERENCE,
                  span,
                  Spelling.quote(root) + " stands further down the file")
              .withHelp(
                  "the newer docs order steps by their templates, the older ones by the file; moving it up suits both"));
    }
    return type;
  }

  /** Reports a first segment that is another language's habit, or nearly a namespace. */
  private boolean explain(Scalar scalar, Template template) {
    String root = template.name(0);
    Span span = scalar.spanOf(template.path().get(0).nameSpan());
    Finding finding =
        Finding.error(
            Code.UNKNOWN_STEP, span, "no step or namespace is named " + Spelling.quote(root));
    if ((root.equals("steps") || root.equals("step")) && template.path().size() > 1) {
      Span both = scalar.spanOf(template.path().get(0).span().to(template.path().get(1).span()));
      boolean exists =
          names.step(template.name(1)).isPresent() && Templates.isName(template.name(1));
      finding = finding.withHelp("a template names a step with no prefix: {{ NAME.text }}");
      lower.add(
          exists
              ? finding.withFix(Fix.replace("Remove the prefix", both, template.name(1), true))
              : finding);
      return true;
    } else if (Types.fields(names.namespace("input")).containsKey(root)) {
      lower.add(
          finding.withFix(
              Fix.replace(
                  "Change to \"input." + root + "\"",
                  span,
                  "input." + root,
                  template.path().size() == 1)));
      return true;
    }
    Optional<Spelling.Guess> guess = Spelling.closest(root, TemplateRoots.NAMESPACES);
    if (guess.isPresent()) {
      lower.add(finding.suggesting(guess.get()));
    }
    return guess.isPresent();
  }

  private void assist(String root, Span span) {
    List<Candidate> candidates = new ArrayList<>();
    for (String name : TemplateRoots.NAMESPACES) {
      String help =
          switch (name) {
            case "input" -> "The pipeline's input.";
            case "secrets" -> "The declared secrets, from environment variables of the same names.";
            case "env" -> "Any environment variable.";
            default -> "The values under the pipeline's config.";
          };
      candidates.add(Candidate.of(Candidate.Kind.VARIABLE, name, names.namespace(name), help));
      if (name.equals(root)) {
        lower.cursor().describe(span, name, names.namespace(name), help);
      }
    }
    lower.cursor().offer(span, () -> candidates);
  }

  /** The path from one segment on, as it is written. */
  private static String after(Scalar scalar, Template template, int index) {
    if (index >= template.path().size()) {
      return "";
    }
    Segment segment = template.path().get(index);
    Span start = segment.form() == Segment.Form.DOTTED ? segment.nameSpan() : segment.span();
    return scalar.text().substring(start.start(), template.pathSpan().end());
  }
}
