package dev.flowsight.typecheck.cases;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.cases.keys.CaseDecoding;
import dev.flowsight.typecheck.cases.keys.CaseKeys;
import dev.flowsight.typecheck.cases.keys.CaseRole;
import dev.flowsight.typecheck.cases.syntax.TestFile;
import dev.flowsight.typecheck.cases.syntax.WrittenCase;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Durations;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a test file must be like whatever its workflow. Each error here refuses the whole file. */
final class CaseFormCheck implements StructureCheck.Hook {
  private final Lowering lower;

  /** Where the keys stand whose values a run skips if it cannot read them. */
  private final Set<Integer> optional = new HashSet<>();

  private CaseFormCheck(Lowering lower) {
    this.lower = lower;
  }

  static void run(Lowering lower, TestFile file) {
    var check = new CaseFormCheck(lower);
    for (WrittenCase item : file.cases()) {
      for (Field key : List.of(CaseKeys.DESCRIPTION, CaseKeys.ARGS, CaseKeys.CONFIG)) {
        item.node()
            .entry(key.name())
            .ifPresent(entry -> check.optional.add(entry.key().span().start()));
      }
      if (!item.isMocked()) {
        item.node()
            .entry(CaseKeys.MOCKS.name())
            .ifPresent(
                mocks ->
                    lower.add(
                        Finding.error(
                            Code.CONFLICTING_KEYS,
                            mocks.nameSpan(),
                            "a case with \"mock: false\" runs for real, and takes no \"mocks\"")));
      }
    }
    new StructureCheck(lower, new CaseDecoding(), check).checkRoot(file.root(), CaseKeys.FILE);
  }

  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    if (expected.is(CaseRole.TIME)) {
      if (!(value instanceof Scalar time && Durations.parseLimit(time.text()).isPresent())) {
        lower.add(
            Finding.error(
                Code.INVALID_VALUE,
                value.span().length() > 0 ? value.span() : owner,
                "expected a time such as 90s"));
      }
      return true;
    } else if (!(value instanceof Scalar)
        && !(expected instanceof Type.Struct)
        && optional.contains(owner.start())) {
      SideLowering.run(
          lower,
          side -> new StructureCheck(side, new CaseDecoding()).check(value, expected, owner),
          SideLowering::softened);
      return true;
    } else if (value instanceof Mapping
        && expected instanceof Type.MapOf statuses
        && !expected.is(CaseRole.MOCKS)) {
      // Each entry is an expectation of its own, also one with a repeated key.
      for (Entry step : value.entries()) {
        new StructureCheck(lower, new CaseDecoding())
            .check(step.value(), statuses.values(), step.key().span());
      }
      return true;
    }
    // The workflow types these, so they are checked later.
    return expected == Type.UNKNOWN || expected.is(CaseRole.MOCKS);
  }
}
