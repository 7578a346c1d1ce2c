package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.template.Segment;
import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.goflow.context.InputLookup;
import dev.flowsight.typecheck.goflow.context.LevelOrder;
import dev.flowsight.typecheck.goflow.values.GoflowTemplates;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Text that was meant as a template and reaches the model as it is. Prompts also quote Handlebars,
 * Jinja and GitHub Actions, so other braces are left alone.
 */
public final class MalformedTemplateRule {
  private final Lowering lower;
  private final Scalar scalar;
  private final InputLookup inputs;
  private final LevelOrder order;
  private final String reader;

  /**
   * What the author meant.
   *
   * @param whole whether it says all that the author wrote
   */
  private record Meant(boolean isInput, String name, boolean whole) {
    String template() {
      return isInput ? "{{inputs." + name + "}}" : "{{steps." + name + ".output}}";
    }
  }

  /** {@code reader} is the id of the step that holds the text, or empty. */
  public MalformedTemplateRule(FileContext file, String reader, Scalar scalar) {
    this.lower = file.lower();
    this.scalar = scalar;
    this.inputs = file.inputs();
    this.order = file.order();
    this.reader = reader;
  }

  public void check(Template template) {
    Meant meant = meant(template);
    if (meant != null) {
      report(template.span(), meant, template.closed(), reason(template, meant));
    }
  }

  /** {@code {inputs.topic}}, which counts only with a declared name. */
  public void checkSingleBraces() {
    String text = scalar.text();
    for (String opening : List.of("{inputs.", "{steps.")) {
      for (int at = text.indexOf(opening); at >= 0; at = text.indexOf(opening, at + 1)) {
        int end = at + 1;
        while (end < text.length() && text.charAt(end) != '}' && text.charAt(end) != '{') {
          end++;
        }
        if (text.startsWith("{", at - 1) || !text.startsWith("}", end)) {
          continue;
        }
        Meant meant = meant(Templates.scan("{" + text.substring(at, end) + "}}").get(0));
        if (meant != null && meant.whole() && isDeclared(meant)) {
          report(
              new Span(at, end + (text.startsWith("}}", end) ? 2 : 1)),
              new Meant(meant.isInput(), meant.name(), false),
              true,
              "a template has two braces on each side");
        }
      }
    }
  }

  private @Nullable Meant meant(Template template) {
    List<String> path = new ArrayList<>();
    for (Segment segment : template.path()) {
      path.add(segment.name());
    }
    // Go's own templates start with a dot.
    if (path.size() > 1 && path.get(0).isEmpty()) {
      path.remove(0);
    }
    String root = path.get(0);
    boolean whole = template.isPath();
    boolean isInput = resembles(root, "inputs");
    if (path.size() > 1 && (isInput || resembles(root, "steps"))) {
      boolean readsOutput = path.size() > 2 && resembles(path.get(2), "output");
      Meant meant =
          new Meant(
              isInput, path.get(1), whole && path.size() <= (!isInput && readsOutput ? 3 : 2));
      boolean exactRoot =
          root.equals("inputs") || root.equals("steps") || (readsOutput && !isInput);
      boolean gitHub = scalar.text().startsWith("$", template.span().start() - 1);
      return isDeclared(meant) || (exactRoot && !gitHub) ? meant : null;
    } else if (path.size() == 1 && template.closed() && inputs.isDeclared(root)) {
      return new Meant(true, root, false);
    }
    return path.size() == 2 && resembles(path.get(1), "output") && isStep(root)
        ? new Meant(false, root, whole)
        : null;
  }

  private static boolean resembles(String written, String word) {
    return written.equals(word) || Spelling.closest(written, List.of(word)).isPresent();
  }

  private boolean isStep(String name) {
    return order.relation(name, reader) != LevelOrder.Relation.MISSING;
  }

  private boolean isDeclared(Meant meant) {
    return !meant.name().isEmpty()
        && (meant.isInput() ? inputs.isDeclared(meant.name()) : isStep(meant.name()));
  }

  private String reason(Template template, Meant meant) {
    String written = template.span().of(scalar.text());
    if (!template.closed()) {
      return "it is not closed with \"}}\"";
    } else if (differsInSpaces(written, meant)) {
      return "goflow allows no space inside the braces";
    }
    return written.contains("|")
        ? "goflow has no filters"
        : "goflow fills only {{inputs.NAME}} and {{steps.ID.output}}";
  }

  private static boolean differsInSpaces(String written, Meant meant) {
    return written.replace(" ", "").replace("\t", "").equals(meant.template());
  }

  private void report(Span inText, Meant meant, boolean closed, String reason) {
    Span span = scalar.spanOf(inText);
    Finding finding =
        Finding.warning(
            Code.LITERAL_TEMPLATE, span, "this reaches the model as it is written: " + reason);
    if (closed && Templates.isName(meant.name()) && (meant.whole() || isDeclared(meant))) {
      // A prompt about GitHub Actions may quote ${{ inputs.name }} on purpose.
      boolean certain =
          isDeclared(meant)
              && differsInSpaces(inText.of(scalar.text()), meant)
              && !scalar.text().startsWith("$", inText.start() - 1);
      finding =
          finding.withFix(
              Fix.replace("Change to " + meant.template(), span, meant.template(), certain));
    } else if (closed) {
      finding = finding.withHelp("a name must " + GoflowTemplates.NAMING.rule());
    }
    lower.add(finding);
  }
}
