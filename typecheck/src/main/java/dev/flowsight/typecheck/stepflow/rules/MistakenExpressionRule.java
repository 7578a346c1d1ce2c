package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Looks over plain data in an input for what was meant as an expression, and offers to start one.
 */
public record MistakenExpressionRule(FlowScope scope) {
  private static final List<String> RESERVED =
      List.of("$from", "$literal", "$step", "$input", "$variable", "$coalesce");

  /** Other languages' keys that are one slip away from a reserved one. */
  private static final List<String> FOREIGN = List.of("$set", "$skip", "$stop");

  public static boolean hasNearMiss(Node node) {
    for (Entry entry : node.entries()) {
      if (meant(entry.name()).isPresent()) {
        return true;
      }
    }
    return false;
  }

  /** Collects the steps that {@code $stepp: a} and {@code $form: {step: a}} are meant to read. */
  static void namedByNearMisses(Node node, Set<String> names) {
    for (Entry entry : node.entries()) {
      if (meant(entry.name()).isPresent()
          && !RESERVED.contains(entry.name())
          && entry.value().get("step").orElse(entry.value()) instanceof Scalar name) {
        names.add(name.text());
      }
      namedByNearMisses(entry.value(), names);
    }
    for (Node item : node.items()) {
      namedByNearMisses(item, names);
    }
  }

  private static Optional<Spelling.Guess> meant(String key) {
    return key.startsWith("$") && key.length() > 3 && !FOREIGN.contains(key)
        ? Spelling.closest(key, RESERVED).filter(Spelling.Guess::near)
        : Optional.empty();
  }

  public void check(Node node, Type expected) {
    Lowering lower = scope.lower();
    if (node instanceof Scalar scalar
        && scalar.style() == Scalar.Style.PLAIN
        && lower.cursor().isOn(scalar.span())) {
      lower.cursor().offer(scalar.textSpan(), this::openers);
    }
    for (Entry entry : node.entries()) {
      if (lower.cursor().isOn(entry.nameSpan())
          && (node.entries().size() == 1 || entry.name().startsWith("$"))) {
        lower.cursor().offer(entry.nameSpan(), this::openers);
      }
      if (!(entry.key() instanceof Scalar) && Types.isVague(expected)) {
        lower.add(
            Finding.error(Code.TYPE_MISMATCH, entry.key().span(), "a key must be text")
                .withHelp(
                    "StepFlow has no {{ }} templates; a reference is a mapping such as "
                        + sample()));
      } else if (entry.name().startsWith("$") || entry.name().equals("<<")) {
        key(node, entry);
      }
    }
  }

  private String sample() {
    return scope.grammar().isNew()
        ? "{ $input: name }"
        : "{ $from: { workflow: input }, path: name }";
  }

  private List<Candidate> openers() {
    return scope.file().keys().expressions().openers().stream().map(Candidate::key).toList();
  }

  private void key(Node node, Entry entry) {
    String key = entry.name();
    Finding finding =
        Finding.warning(
            Code.UNKNOWN_KEY,
            entry.nameSpan(),
            Spelling.quote(key) + " is not an expression, so it is passed on as data");
    // "$if" is too short to tell from "$id" by itself.
    Optional<Spelling.Guess> guess =
        new FlowExpression(node, ExpressionForm.IF).thenBranch().isPresent()
                && key.startsWith("$")
                && !node.has(ExpressionForm.IF.key())
            ? Spelling.closest(key, List.of(ExpressionForm.IF.key()))
            : meant(key);
    if (guess.isPresent()) {
      finding =
          guess.get().name().equals(key)
              ? finding.withHelp("a nested flow uses the syntax of the flow around it")
              : finding.suggesting(guess.get());
    } else if (key.equals("$import")) {
      finding =
          finding.withHelp(
              "only the published docs have imports; flowsight accepts them with --as-documented");
    } else if (key.equals("$template")) {
      finding = finding.withHelp("strings are never interpolated; a component must build the text");
    } else if (key.equals("<<")) {
      finding = finding.withHelp("merge keys are not applied");
    } else {
      return;
    }
    scope.lower().add(finding);
  }
}
