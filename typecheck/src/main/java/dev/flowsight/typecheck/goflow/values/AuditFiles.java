package dev.flowsight.typecheck.goflow.values;

/** The names in the folder that goflow keeps of each run. */
public final class AuditFiles {
  /** The file that describes the run, and so marks the folder. */
  public static final String RUN_RECORD = "workflow.meta.json";

  private AuditFiles() {}
}
