package dev.flowsight.typecheck.goflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.structure.GoMapping;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step's {@code condition}: a test of an earlier step's output. */
public record StepCondition(Entry entry) {
  /** In goflow's order: the first whose operand is not empty decides alone. */
  public enum Operator {
    CONTAINS("contains"),
    NOT_CONTAINS("not_contains"),
    EQUALS("equals"),
    /** Only the docs have it. */
    NOT_EQUALS("not_equals");

    private final String key;

    Operator(String key) {
      this.key = key;
    }

    /** The operators that count. */
    public static List<Operator> known(boolean asDocumented) {
      return asDocumented ? List.of(values()) : List.of(CONTAINS, NOT_CONTAINS, EQUALS);
    }
  }

  /** The id of the step whose output is tested. */
  public String step() {
    return GoMapping.text(entry.value(), "step");
  }

  public @Nullable Node stepNode() {
    return entry.value().get("step").orElse(null);
  }

  public String operand(Operator operator) {
    return GoMapping.text(entry.value(), operator.key);
  }

  public @Nullable Entry operandEntry(Operator operator) {
    return entry.value().entry(operator.key).orElse(null);
  }

  /** Null if there is none, and the step always runs. */
  public @Nullable Operator decidingOperator(boolean asDocumented) {
    for (Operator operator : Operator.known(asDocumented)) {
      if (!operand(operator).isEmpty()) {
        return operator;
      }
    }
    return null;
  }
}
