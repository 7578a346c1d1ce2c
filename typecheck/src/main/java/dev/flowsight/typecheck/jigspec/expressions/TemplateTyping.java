package dev.flowsight.typecheck.jigspec.expressions;

import dev.flowsight.parser.template.Segment;
import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.context.FileContext;
import dev.flowsight.typecheck.jigspec.context.TemplateRoots;
import dev.flowsight.typecheck.jigspec.keys.JigSpecRole;
import dev.flowsight.typecheck.jigspec.rules.MistakenRootRule;
import dev.flowsight.typecheck.jigspec.rules.SecretInPromptRule;
import dev.flowsight.typecheck.jigspec.rules.StepBelowReaderRule;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecTemplates;
import dev.flowsight.typecheck.jigspec.values.TemplateNamespace;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.lowering.TemplateTokens;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Types the templates of one step or one output, and states what they make it wait for. */
public final class TemplateTyping {
  private final FileContext file;
  private final Lowering lower;
  private final @Nullable SymbolId reader;
  private final @Nullable Node ownConfig;
  private final boolean strict;

  /**
   * @param reader null for a step that has no name
   * @param ownConfig the reader's, whose keys it may read as well as the pipeline's
   * @param strict false where the keys are not published, and may bind names such as a loop's item
   */
  public TemplateTyping(
      FileContext file, @Nullable SymbolId reader, @Nullable Node ownConfig, boolean strict) {
    this.file = file;
    this.lower = file.lower();
    this.reader = reader;
    this.ownConfig = ownConfig;
    this.strict = strict;
  }

  public static TemplateTyping forStep(FileContext file, JigSpecStep step, boolean strict) {
    String name = step.name();
    return new TemplateTyping(
        file, name.isEmpty() ? null : file.stepId(name), step.config(), strict);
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

  private Type check(Scalar scalar, Template template, Type slot) {
    String root = template.name(0);
    Span rootSpan = scalar.spanOf(template.path().get(0).nameSpan());
    TemplateNamespace namespace = TemplateNamespace.named(root);
    SyntaxError error = template.error();
    if (error == null) {
      TemplateTokens.add(lower, scalar, template, namespace != null ? -1 : 0);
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
    Type type =
        namespace != null
            ? inNamespace(namespace, scalar, template, slot)
            : inStep(scalar, template, slot);
    if (error == null) {
      Span whole = scalar.spanOf(template.span());
      lower.cursor().describe(whole, template.pathSpan().of(scalar.text()), type, "");
    }
    return type;
  }

  private Type inNamespace(TemplateNamespace root, Scalar scalar, Template template, Type slot) {
    Type namespace = file.roots().typeOf(root);
    Severity severity = strict && template.isPath() ? Severity.WARNING : null;
    PathCheck paths = new PathCheck(lower, scalar, template);
    if (root == TemplateNamespace.SECRETS) {
      SecretInPromptRule.check(lower, scalar, template, slot);
    }
    if (template.path().size() == 1) {
      return namespace;
    }
    Segment segment = template.path().get(1);
    Span span = scalar.spanOf(segment.nameSpan());
    Naming naming = segment.form() == Segment.Form.DOTTED ? JigSpecTemplates.DOTTED_NAME : null;
    if (root == TemplateNamespace.SECRETS) {
      lower.add(new Reference(file.secretId(segment.name()), span, severity, naming));
      return paths.follow(Type.text(), 2, severity, false);
    } else if (root == TemplateNamespace.INPUT) {
      SymbolId input = file.inputId(segment.name());
      Field field = Types.fields(namespace).get(segment.name());
      lower.add(new Reference(input, span, namespace == Type.UNKNOWN ? null : severity, naming));
      Type type = paths.follow(field == null ? Type.UNKNOWN : field.type(), 2, severity, false);
      if (reader != null && field != null && template.isPath()) {
        lower.add(
            Edge.of(input, reader, Edge.Kind.DATA, span)
                .carrying(pathFrom(scalar, template, 2), type)
                .withoutWaiting());
      }
      return type;
    }
    boolean overridden = ownConfig != null && ownConfig.has(segment.name());
    return paths.follow(namespace, 1, overridden ? null : severity, false);
  }

  private Type inStep(Scalar scalar, Template template, Type slot) {
    String root = template.name(0);
    Span span = scalar.spanOf(template.path().get(0).nameSpan());
    TemplateRoots.NamedStep step = file.roots().step(root).orElse(null);
    boolean whole = template.isPath();
    SymbolId id = file.stepId(step == null ? "" : step.inside(), root);
    boolean explained =
        step == null && strict && whole && MistakenRootRule.report(file, scalar, template);
    lower.add(
        new Reference(
            id,
            span,
            strict && whole && !explained ? Severity.ERROR : null,
            JigSpecTemplates.STEP_NAME));
    Type type =
        new PathCheck(lower, scalar, template)
            .follow(
                step == null ? Type.UNKNOWN : step.outputs(),
                1,
                strict && whole ? Severity.WARNING : null,
                true);
    SymbolId source = id.scope().isEmpty() ? id : file.stepId(id.scope());
    // An edge from a name that is still being typed tells completion which steps would close a
    // cycle.
    if (reader == null || (step != null && !whole) || (!strict && source.equals(reader))) {
      return type;
    }
    Edge.Kind kind = slot.is(JigSpecRole.GATE_FILE) ? Edge.Kind.CONDITION : Edge.Kind.DATA;
    if (step != null || lower.cursor().isOn(span)) {
      lower.add(Edge.of(source, reader, kind, span).carrying(pathFrom(scalar, template, 1), type));
    }
    if (step != null && strict) {
      StepBelowReaderRule.check(file, root, reader, span);
    }
    return type;
  }

  private void assist(String root, Span span) {
    List<Candidate> candidates = new ArrayList<>();
    for (TemplateNamespace namespace : TemplateNamespace.values()) {
      Type type = file.roots().typeOf(namespace);
      candidates.add(
          Candidate.of(Candidate.Kind.VARIABLE, namespace.word(), type, namespace.help()));
      if (namespace.word().equals(root)) {
        lower.cursor().describe(span, root, type, namespace.help());
      }
    }
    lower.cursor().offer(span, () -> candidates);
  }

  /** The path from one segment on, as it is written. */
  private static String pathFrom(Scalar scalar, Template template, int index) {
    if (index >= template.path().size()) {
      return "";
    }
    Segment segment = template.path().get(index);
    Span start = segment.form() == Segment.Form.DOTTED ? segment.nameSpan() : segment.span();
    return scalar.text().substring(start.start(), template.pathSpan().end());
  }
}
