package dev.flowsight.typecheck.cases.syntax;

import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.cases.keys.CaseKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A {@code NAME.test.yaml}. */
public record TestFile(Node root) {
  public static TestFile of(Node written) {
    return new TestFile(Merges.apply(written));
  }

  public List<WrittenCase> cases() {
    List<WrittenCase> cases = new ArrayList<>();
    for (Node item : root.items(CaseKeys.CASES.name())) {
      cases.add(new WrittenCase(item));
    }
    return cases;
  }

  /** The mocks that all cases share. */
  public Optional<Node> mocks() {
    return root.get(CaseKeys.MOCKS.name());
  }
}
