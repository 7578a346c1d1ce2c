package dev.flowsight.typecheck.stepflow.syntax;

/** What a value in {@code input} or {@code output} is, by the reserved key that it holds. */
public enum ExpressionForm {
  DATA(""),
  LITERAL("$literal"),
  IF("$if"),
  COALESCE("$coalesce"),
  FROM("$from"),
  STEP("$step"),
  INPUT("$input"),
  VARIABLE("$variable"),
  IMPORT("$import");

  private final String key;

  ExpressionForm(String key) {
    this.key = key;
  }

  public String key() {
    return key;
  }

  public boolean isReference() {
    return this == FROM || this == STEP || this == INPUT || this == VARIABLE;
  }
}
