package dev.flowsight.typecheck.zenflow;

import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.recognition.Sign;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.zenflow.check.WorkflowCheck;
import dev.flowsight.typecheck.zenflow.context.ZenflowCaseRules;
import dev.flowsight.typecheck.zenflow.keys.StarterWorkflows;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import java.nio.file.Path;
import java.util.List;

/** The zenflow language. */
public final class ZenflowDialect implements Dialect {
  @Override
  public String name() {
    return ZenflowKeys.LANGUAGE;
  }

  @Override
  public String schemaId() {
    return ZenflowSigns.SCHEMA_ID;
  }

  @Override
  public List<Sign> signs() {
    return ZenflowSigns.all();
  }

  @Override
  public YamlReader reader(Path file) {
    return YamlReader.GO_YAML.unlessJson(file);
  }

  @Override
  public void lower(Lowering lower) {
    new WorkflowCheck(lower).check();
  }

  @Override
  public Type keys() {
    return ZenflowKeys.WORKFLOW;
  }

  @Override
  public String skeleton() {
    return StarterWorkflows.EXAMPLE;
  }

  @Override
  public CaseRules caseRules() {
    return new ZenflowCaseRules();
  }
}
