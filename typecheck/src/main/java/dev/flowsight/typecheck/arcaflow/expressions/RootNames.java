package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What can be written where a value starts, and what a name that means nothing there was meant as.
 */
final class RootNames {
  private RootNames() {}

  static void offer(ExpressionSource source, Span range) {
    offer(source, range, false);
  }

  static void offer(ExpressionSource source, Span range, boolean onlyPaths) {
    if (source.isCursorOn(range)) {
      source.lower().cursor().offer(source.inFile(range), () -> candidates(source, onlyPaths));
    }
  }

  /** Reports a first name that is neither {@code input} nor {@code steps}. */
  static void reportUnknown(ExpressionSource source, String name, Span range, Expression path) {
    boolean bare = path.span().start() == range.start();
    Finding finding =
        source.error(
            Code.UNKNOWN_FIELD,
            range,
            bare
                ? "nothing is named " + Spelling.quote(name) + " here"
                : "$ has no field " + Spelling.quote(name));
    String dollar = bare ? "$." : "";
    String text = source.scalar().text();
    int start = range.start();
    if (bare
        && start > 1
        && text.charAt(start - 1) == '-'
        && AccessCheck.isWordCharacter(text.charAt(start - 2))) {
      finding =
          source
              .error(
                  Code.UNREACHABLE_NAME,
                  range,
                  "\"-\" is always minus, so this is read as a name of its own")
              .withHelp("a field with a hyphen cannot be named; pass the object that holds it");
    } else if (bare && Character.isDigit(name.charAt(0))) {
      finding =
          finding.withHelp(
              "an integer is plain digits with no leading zero, and a float needs a point, as in 1.0e5");
    } else if (bare && (name.equalsIgnoreCase("true") || name.equalsIgnoreCase("false"))) {
      finding = finding.suggesting(Spelling.Guess.meant(name.toLowerCase(Locale.ROOT)));
    } else if (source.context().step(name).isPresent()) {
      finding =
          finding.withFix(
              source.replace(range, dollar + "steps." + name, !(path instanceof Expression.Name)));
    } else if (Types.fields(source.context().input().type()).containsKey(name)) {
      finding =
          finding.withFix(
              source.replace(
                  range,
                  dollar + "input." + name,
                  !bare || source.scalar().style() == Scalar.Style.PLAIN));
    } else if (bare && text.equals(name) && source.scalar().style() != Scalar.Style.PLAIN) {
      boolean nearInput =
          Spelling.closest(name, Types.fields(source.context().input().type()).keySet())
              .isPresent();
      String quoted = ScalarEdits.quoted('"' + name + '"');
      finding =
          finding
              .withHelp("YAML takes the outer quotes off, so a string needs a second pair")
              .withFix(Fix.replace(quoted, source.scalar().span(), quoted, !nearInput));
    } else {
      finding = finding.suggesting(name, List.of("input", "steps"));
    }
    source.report(finding);
    source.mute();
  }

  private static List<Candidate> candidates(ExpressionSource source, boolean onlyPaths) {
    List<Candidate> candidates = new ArrayList<>();
    candidates.add(
        Candidate.of(
            Candidate.Kind.VARIABLE,
            "$.input",
            source.context().input().type(),
            PathCheck.INPUT_HELP));
    candidates.add(
        Candidate.of(Candidate.Kind.VARIABLE, "$.steps", Type.UNKNOWN, PathCheck.STEPS_HELP));
    if (onlyPaths) {
      return candidates;
    }
    candidates.addAll(CallCheck.candidates(source.lower().asDocumented()));
    candidates.add(Candidate.of(Candidate.Kind.VALUE, "true", Type.BOOL, ""));
    candidates.add(Candidate.of(Candidate.Kind.VALUE, "false", Type.BOOL, ""));
    return candidates;
  }
}
