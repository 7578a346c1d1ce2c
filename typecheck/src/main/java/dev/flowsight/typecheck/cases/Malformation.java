package dev.flowsight.typecheck.cases;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.cases.syntax.TestFile;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Why a run refuses a test file or a set of mocks. These are the errors that the checks find
 * without the workflow. The others spoil only the case or the step that they are in, and no comment
 * or setting lifts these.
 */
public final class Malformation {
  private Malformation() {}

  /** The first fault of a test file, apart from its mocks. */
  public static Optional<Finding> ofTestFile(Path file, String text, Node root) {
    return first(file, text, root, lower -> CaseFormCheck.run(lower, TestFile.of(root)));
  }

  /** The first fault of a mapping from step ids to mocks, which is a node of {@code text}. */
  public static Optional<Finding> ofMocks(Path file, String text, Node steps, CaseRules rules) {
    return first(file, text, steps, lower -> new MocksCheck(lower, rules, null).checkFile(steps));
  }

  private static Optional<Finding> first(
      Path file, String text, Node root, Consumer<Lowering> check) {
    return SideLowering.findings(file, text, root, check).stream()
        .filter(finding -> finding.severity() == Severity.ERROR)
        .min(Comparator.comparingInt(finding -> finding.span().start()));
  }
}
