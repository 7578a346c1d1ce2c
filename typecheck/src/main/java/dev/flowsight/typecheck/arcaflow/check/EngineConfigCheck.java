package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowDecoding;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowRole;
import dev.flowsight.typecheck.arcaflow.keys.DeployerKeys;
import dev.flowsight.typecheck.arcaflow.keys.EngineConfigDecoding;
import dev.flowsight.typecheck.arcaflow.keys.EngineConfigKeys;
import dev.flowsight.typecheck.arcaflow.rules.ImplicitConflictRule;
import dev.flowsight.typecheck.arcaflow.rules.OlderEngineSyntaxRule;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.structure.LaterDocuments;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;

/** Checks the engine's config file. */
final class EngineConfigCheck implements StructureCheck.Hook {
  private final Lowering lower;
  private final StructureCheck structure;

  EngineConfigCheck(Lowering lower) {
    this.lower = lower;
    this.structure = new StructureCheck(lower, new EngineConfigDecoding(), this);
  }

  void run() {
    LaterDocuments.report(lower, "the engine");
    Node root = Merges.apply(lower.root());
    Type.Struct keys = EngineConfigKeys.ROOT;
    if (root instanceof Scalar scalar && scalar.isAbsent()) {
      lower
          .cursor()
          .offer(
              Span.at(lower.cursor().offset()),
              () -> keys.fields().values().stream().map(Candidate::key).toList());
      lower.add(
          Finding.error(
              Code.TYPE_MISMATCH,
              Span.at(0),
              "the engine refuses an empty config file; write {} for the defaults"));
    } else if (OlderEngineSyntaxRule.reportSingleDeployer(lower, root)) {
      structure.checkRoot(
          root,
          keys.with(
              Field.optional(
                  EngineConfigKeys.LEGACY_DEPLOYER,
                  Type.UNKNOWN,
                  "The one deployer of engines before 0.9.")));
    } else {
      structure.checkRoot(root, keys);
    }
  }

  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    if (expected.is(ArcaflowRole.UNSETTABLE)) {
      lower.add(DeployerKeys.unsettable(owner));
    }
    if (expected instanceof Type.OneOf oneOf && oneOf.discriminator().equals(DeployerKeys.NAME)) {
      return OlderEngineSyntaxRule.reportDeployerType(lower, value)
          || checkOwnDeployer(value, expected, owner);
    } else if (value instanceof Sequence) {
      structure.checkInside(value, ArcaflowDecoding.unwrapped(expected), owner);
      return true;
    } else if (value instanceof Mapping) {
      ImplicitConflictRule.check(lower, value, expected);
    }
    return false;
  }

  /** Only flowsight reads a {@code process} deployer, and takes its every scalar as text. */
  private boolean checkOwnDeployer(Node deployer, Type expected, Span owner) {
    Scalar name = deployer.scalar(DeployerKeys.NAME).orElse(null);
    if (name == null || !name.text().equals(DeployerKeys.PROCESS)) {
      return false;
    }
    lower.add(
        Finding.hint(
            Code.FLOWSIGHT_ONLY,
            name.span(),
            "only flowsight has this deployer; the engine refuses this config"));
    new StructureCheck(lower, ArcaflowDecoding.INPUT_FILE).check(deployer, expected, owner);
    return true;
  }
}
