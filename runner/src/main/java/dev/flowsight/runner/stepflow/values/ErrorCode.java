package dev.flowsight.runner.stepflow.values;

/** Why a component call failed. The order is the numbering on the wire. */
public enum ErrorCode {
  UNSPECIFIED,
  TIMEOUT,
  INVALID_INPUT,
  COMPONENT_FAILED,
  CANCELLED,
  UNREACHABLE,
  COMPONENT_NOT_FOUND,
  RESOURCE_UNAVAILABLE,
  EXPRESSION_FAILURE,
  ORCHESTRATOR_ERROR,
  WORKER_ERROR;

  public static ErrorCode numbered(long number) {
    return number >= 0 && number < values().length ? values()[(int) number] : UNSPECIFIED;
  }

  public static ErrorCode named(Object name) {
    for (ErrorCode code : values()) {
      if (code.name().equals(name)) {
        return code;
      }
    }
    return UNSPECIFIED;
  }
}
