package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.arcaflow.Expressions;
import dev.flowsight.parser.arcaflow.ParsedExpression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowDecoding;
import dev.flowsight.typecheck.arcaflow.syntax.OneOfMapping;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the expressions whose tag is missing or misspelt. */
public final class MissingTagRule {
  private final Lowering lower;
  private final List<Finding> findings = new ArrayList<>();

  /** The index of the finding for each scalar that was meant as an expression. */
  private final Map<Node, Integer> texts = new IdentityHashMap<>();

  public MissingTagRule(Lowering lower) {
    this.lower = lower;
  }

  /** Whether this was meant as an expression, and is text to the engine. */
  public boolean isText(Node value) {
    return texts.containsKey(value);
  }

  /**
   * Notes that the engine refuses text in this place. Returns whether a missing tag is the cause.
   */
  public boolean refuse(Node value) {
    Integer index = texts.get(value);
    if (index != null) {
      findings.set(index, findings.get(index).withSeverity(Severity.ERROR));
    }
    return index != null;
  }

  /** States the findings, which have waited for what is around their values to be checked. */
  public void report() {
    findings.forEach(lower::add);
  }

  /** Returns whether the value was meant as an expression, and so is to be checked no further. */
  public boolean check(Node value, Type expected) {
    boolean meant = find(value, expected);
    if (meant && value instanceof Scalar) {
      texts.put(value, findings.size() - 1);
    }
    return meant;
  }

  private boolean find(Node value, Type expected) {
    Tag tag = value.tag();
    if (tag != null && !tag.name().startsWith("!!") || tag != null && tag.name().equals("!!expr")) {
      Optional<Spelling.Guess> guess = Spelling.closest(tag.name(), Tags.ALL);
      Severity severity = guess.isPresent() ? severity(value, expected) : Severity.WARNING;
      findings.add(
          Finding.of(
                  severity,
                  Code.UNKNOWN_TAG,
                  tag.span(),
                  "the engine ignores the tag " + tag.name())
              .suggesting(tag.name(), Tags.ALL)
              .cannotWork());
      return guess.isPresent();
    }
    if (!(value instanceof Scalar scalar) || scalar.broken()) {
      return false;
    }
    String text = scalar.text().strip();
    for (String name : text.startsWith("!") ? Tags.ALL : List.<String>of()) {
      if (text.startsWith(name + " ") || text.startsWith(name + "\n")) {
        findings.add(tagInside(lower, scalar, name, severity(value, expected)));
        return true;
      }
    }
    if (tag != null || !readsWorkflow(text)) {
      return false;
    }
    findings.add(
        Finding.of(
                severity(value, expected),
                Code.MISSING_TAG,
                scalar.textSpan(),
                "without !expr this is plain text, and nothing is evaluated")
            .withFix(
                new Fix(
                    "Add !expr",
                    List.of(Edit.insert(scalar.span().start(), "!expr ")),
                    text.contains("$."))));
    return true;
  }

  private static Finding tagInside(Lowering lower, Scalar scalar, String name, Severity severity) {
    String text = scalar.text();
    int start = text.indexOf(name);
    String rest = text.substring(start + name.length());
    var range = new Span(start, text.length() - rest.stripLeading().length());
    Finding finding =
        Finding.of(
            severity,
            Code.MISSING_TAG,
            scalar.spanOf(new Span(start, start + name.length())),
            name + " is part of the text here, so nothing is evaluated");
    // Across a line break, the text's indentation would be lost.
    if (scalar.tag() != null || scalar.spanOf(range).of(lower.text()).contains("\n")) {
      return finding;
    }
    List<Edit> edits =
        List.of(Edit.insert(scalar.span().start(), name + " "), new Edit(scalar.spanOf(range), ""));
    return finding.withFix(
        new Fix(
            "Move " + name + " in front of the text",
            edits,
            Expressions.parse(rest).error().isEmpty()));
  }

  /** Other JSONPath text is a fair value; only a whole expression on this workflow is suspect. */
  private static boolean readsWorkflow(String text) {
    boolean barePath = text.startsWith("steps.") && text.contains(".outputs");
    if (!barePath && !text.contains("$.input") && !text.contains("$.steps.")) {
      return false;
    }
    ParsedExpression parsed = Expressions.parse(text);
    return parsed.error().isEmpty() && !(parsed.root() instanceof Expression.Literal);
  }

  /** The engine accepts the text only where text can stand. */
  private static Severity severity(Node value, Type expected) {
    Type type = Types.resolve(expected);
    boolean refused =
        !Types.isVague(type)
            && (value instanceof Scalar scalar
                ? ArcaflowDecoding.WORKFLOW.scalarFault(scalar, type).isPresent()
                : new OneOfMapping(value).options().isPresent());
    return refused ? Severity.ERROR : Severity.WARNING;
  }
}
