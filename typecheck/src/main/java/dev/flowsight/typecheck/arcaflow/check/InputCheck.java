package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowDecoding;
import dev.flowsight.typecheck.arcaflow.rules.ImplicitConflictRule;
import dev.flowsight.typecheck.arcaflow.rules.UnsupportedYamlRule;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.arcaflow.values.Coercion;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.arcaflow.values.YamlAsText;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Fact;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.List;

/** Checks a file of input values against a workflow's input scope. */
public final class InputCheck implements StructureCheck.Hook {
  private final Lowering lower;
  private final StructureCheck structure;

  private InputCheck(Lowering lower) {
    this.lower = lower;
    this.structure = new StructureCheck(lower, ArcaflowDecoding.INPUT_FILE, this);
  }

  public static void run(Lowering lower, Node given, Analysis workflow) {
    Type input = workflow.model().input();
    // Only a whole file is read by the engine itself.
    boolean isFile = given == lower.root();
    if (isFile) {
      UnsupportedYamlRule.check(lower);
    }
    boolean isBlank = !isFile && given instanceof Scalar blank && blank.isAbsent();
    Node root = isBlank ? StructureCheck.orEmptyMapping(lower, given) : Merges.apply(given);
    if (isFile && root instanceof Scalar scalar && scalar.isAbsent()) {
      lower.add(
          Finding.error(
              Code.TYPE_MISMATCH,
              Span.at(0),
              "the engine refuses an empty input file; write {} for no values"));
    } else {
      int before = lower.stated().size();
      new InputCheck(lower).structure.check(root, input, StructureCheck.head(root));
      List<Fact> stated = lower.stated();
      // A faulty declaration can make every value fail, and has its own finding.
      if (workflow.errors().isEmpty()) {
        convert(lower, root, input, stated.subList(isFile ? 0 : before, stated.size()));
      }
    }
  }

  /** Does what a run does, which also tries the defaults that the file leaves to be filled in. */
  private static void convert(Lowering lower, Node root, Type input, List<Fact> stated) {
    for (Fact fact : stated) {
      if (fact instanceof Finding finding && finding.severity() == Severity.ERROR) {
        return;
      }
    }
    try {
      if (lower.document().errors().isEmpty()) {
        Coercion.convert(YamlAsText.ofInput(root), input);
      }
    } catch (Rejection rejection) {
      Span span = StructureCheck.head(PlainValues.locate(root, rejection.path()));
      lower.add(Finding.error(Code.INVALID_VALUE, span, rejection.describe()));
    }
  }

  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    Tag tag = value.tag();
    if (tag != null && Tags.isTagged(value)) {
      lower.add(
          Finding.warning(
              Code.MISPLACED_TAG,
              tag.span(),
              "an input file has no expressions, so " + tag.name() + " is ignored"));
    }
    if (value instanceof Sequence) {
      structure.checkInside(value, ArcaflowDecoding.unwrapped(expected), owner);
      return true;
    } else if (value instanceof Mapping
        && expected instanceof Type.OneOf oneOf
        && oneOf.key() instanceof Type.Int) {
      lower.add(
          Finding.error(
              Code.ENGINE_DEFECT,
              owner,
              "the engine fails on any one_of_int value that is given in YAML"));
      return true;
    } else if (value instanceof Mapping) {
      ImplicitConflictRule.check(lower, value, expected);
    }
    return false;
  }
}
