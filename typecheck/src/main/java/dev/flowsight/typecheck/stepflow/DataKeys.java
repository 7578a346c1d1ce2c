package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.Ref;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Looks over plain data in an input for what was meant as an expression, and offers to start one.
 */
record DataKeys(FlowScope scope) {
  private static final List<String> RESERVED =
      List.of("$from", "$literal", "$step", "$input", "$variable", "$coalesce");

  /** Other languages' keys that are one slip away from a reserved one. */
  private static final List<String> FOREIGN = List.of("$set", "$skip", "$stop");

  static boolean hasNearMiss(Node node) {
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

  void check(Node node, Type expected) {
    Lowering lower = scope.file.lower();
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
    return scope.file.grammar().isNew()
        ? "{ $input: name }"
        : "{ $from: { workflow: input }, path: name }";
  }

  private List<Candidate> openers() {
    return scope.file.keys().expressions().openers().stream().map(Candidate::key).toList();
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
        node.has("then") && key.startsWith("$") && !node.has("$if")
            ? Spelling.closest(key, List.of("$if"))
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
    scope.file.lower().add(finding);
  }

  /**
   * Without {@code $literal}, a nested flow's references are read by the flow around it.
   *
   * @return whether upstream refuses it, so that its references need no findings of their own
   */
  boolean refusesUnwrapped(Node flow) {
    Set<String> own = new HashSet<>();
    for (Node step : flow.items("steps")) {
      own.add(step.text("id").orElse(""));
    }
    Ref first = null;
    boolean refused = false;
    for (Ref ref : scope.file.grammar().references(flow)) {
      if (!refused && ref.source() == Ref.Source.STEP && own.contains(ref.name())) {
        refused = scope.step("", ref.name()).position() == FlowScope.Position.ELSEWHERE;
        first = refused || first == null ? ref : first;
      }
    }
    if (first != null) {
      scope
          .file
          .lower()
          .add(
              Finding.of(
                      refused ? Severity.ERROR : Severity.WARNING,
                      Code.UNEVALUATED_REFERENCE,
                      first.nameSpan(),
                      "this flow is not under \"$literal\", so its references are read by the flow around it")
                  .withLabel(StructureCheck.head(flow), "the nested flow starts here")
                  .withFix(scope.file.ports().literal(flow, refused)));
    }
    return refused;
  }
}
