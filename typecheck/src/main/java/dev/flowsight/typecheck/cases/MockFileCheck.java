package dev.flowsight.typecheck.cases;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.cases.keys.MockKeys;
import dev.flowsight.typecheck.cases.syntax.WrittenMock;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks a file for {@code --mock-file} against its workflow. */
public final class MockFileCheck {
  private MockFileCheck() {}

  /**
   * The keys of all languages, for the reference pages. Each that a language adds says whose it is.
   */
  public static Type keys() {
    Map<Field, List<String>> owners = new LinkedHashMap<>();
    for (Dialect dialect : Dialects.all()) {
      for (Field key : dialect.caseRules().mockKeys()) {
        owners.computeIfAbsent(key, first -> new ArrayList<>()).add(dialect.title());
      }
    }
    List<Field> added = new ArrayList<>();
    owners.forEach(
        (key, titles) ->
            added.add(
                Field.optional(
                    key.name(),
                    key.type(),
                    key.help() + " Only in " + String.join(", ", titles) + ".")));
    return Type.struct("mock file", MockKeys.steps(added));
  }

  public static void run(Lowering lower, Dialect dialect, Analysis workflow) {
    CaseRules rules = dialect.caseRules();
    Node root = lower.root();
    Field outer = MockKeys.steps(rules.mockKeys());
    if (root.entries().size() <= 1) {
      Span key =
          root instanceof Scalar begun
              ? begun.textSpan()
              : root.entries().isEmpty() ? root.span() : root.entries().get(0).nameSpan();
      lower.cursor().offer(key, () -> List.of(Candidate.key(outer)));
      root.entry(outer.name()).ifPresent(entry -> lower.cursor().describe(key, outer));
    }
    new MocksCheck(lower, rules, new StepIds(lower, dialect, workflow))
        .checkFile(WrittenMock.stepsIn(root));
  }
}
