package dev.flowsight.typecheck.cases;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.cases.keys.MockKey;
import dev.flowsight.typecheck.cases.keys.MockKeys;
import dev.flowsight.typecheck.cases.keys.RunStep;
import dev.flowsight.typecheck.cases.syntax.Expectation;
import dev.flowsight.typecheck.cases.syntax.WrittenMock;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A mapping from step ids to mocks, in a test file or a mock file. */
final class MocksCheck {
  private final Lowering lower;
  private final CaseRules rules;
  private final Type.Struct declared;
  private final @Nullable StepIdCheck ids;

  /** Without {@code steps}, only what holds for every workflow of the language is checked. */
  MocksCheck(Lowering lower, CaseRules rules, @Nullable StepIds steps) {
    this.lower = lower;
    this.rules = rules;
    this.declared = MockKeys.mock(rules.mockKeys());
    this.ids = steps == null ? null : new StepIdCheck(lower, steps, StepIdCheck.Use.MOCK);
  }

  /** Those of a mock file, where a repeated id is refused. */
  void checkFile(Node steps) {
    check(steps, Severity.ERROR, Severity.ERROR, id -> List.of());
  }

  /** Those of a test file. {@code users} gives what the cases expect that use the mock of an id. */
  void checkCases(Node steps, Function<String, List<Expectation>> users) {
    check(
        steps,
        steps instanceof Sequence ? Severity.ERROR : Severity.WARNING,
        Severity.WARNING,
        users);
  }

  private void check(
      Node steps,
      Severity ifNoMapping,
      Severity ifRepeated,
      Function<String, List<Expectation>> users) {
    if (ids != null) {
      ids.offer(steps, declared);
    }
    if (!(steps instanceof Mapping)) {
      if (!(steps instanceof Scalar scalar && scalar.isNull()) && !steps.broken()) {
        lower.add(
            Finding.of(
                ifNoMapping,
                Code.TYPE_MISMATCH,
                steps.span(),
                "mocks must be a mapping from step ids to results"));
      }
      return;
    }
    Map<String, Entry> earlier = new HashMap<>();
    for (Entry step : steps.entries()) {
      if (step.key().broken()) {
        continue;
      }
      Entry first = earlier.put(step.name(), step);
      if (first != null) {
        lower.add(
            Finding.of(
                    ifRepeated,
                    Code.DUPLICATE_KEY,
                    step.nameSpan(),
                    "step " + Spelling.quote(step.name()) + " has two mocks")
                .withLabel(first.nameSpan(), "also given here")
                .withHelp("for successive calls, write a list of mocks"));
      }
      List<RunStep> named = ids == null ? List.of() : ids.check(step);
      Function<Node, List<MockKey>> keys = named.size() == 1 ? named.get(0).mockKeys() : null;
      List<WrittenMock> mocks = WrittenMock.of(step);
      for (WrittenMock mock : mocks) {
        new MockCheck(lower, rules, declared, mock, keys == null ? null : keys.apply(mock.node()))
            .run(step, mocks.size() > 1, users.apply(step.name()));
      }
    }
  }
}
