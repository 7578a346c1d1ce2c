package dev.flowsight.typecheck.goflow;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.dialects.CompanionFormat;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.goflow.check.AgentFileFormat;
import dev.flowsight.typecheck.goflow.check.InputCheck;
import dev.flowsight.typecheck.goflow.check.WorkflowCheck;
import dev.flowsight.typecheck.goflow.context.GoflowCaseRules;
import dev.flowsight.typecheck.goflow.keys.GoflowKeys;
import dev.flowsight.typecheck.goflow.values.AuditFiles;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.recognition.Sign;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.List;

/** goflow: a graph of prompts, each given to an agent. */
public final class GoflowDialect implements Dialect {
  @Override
  public String name() {
    return GoflowKeys.LANGUAGE;
  }

  @Override
  public List<Sign> signs() {
    return GoflowSigns.all();
  }

  @Override
  public YamlReader reader(Path file) {
    return YamlReader.GO_YAML;
  }

  @Override
  public void lower(Lowering lower) {
    new WorkflowCheck(lower).run();
  }

  @Override
  public Type keys() {
    return GoflowKeys.UPSTREAM.workflow();
  }

  @Override
  public void checkInput(Lowering lower, Node input, Analysis workflow) {
    InputCheck.check(lower, input, workflow);
  }

  @Override
  public List<CompanionFormat> companions() {
    return List.of(new AgentFileFormat());
  }

  @Override
  public String skeleton() {
    return """
        name: summary
        inputs:
          topic:
            description: What to write about
        agents:
          writer:
            inline:
              prompt: You write short, plain prose.
        steps:
          - id: draft
            agent: writer
            prompt: "Write about {{inputs.topic}}."
          - id: shorten
            agent: writer
            depends_on: [draft]
            prompt: "Halve this text: {{steps.draft.output}}"
        """;
  }

  @Override
  public List<String> runRecordFiles() {
    return List.of(AuditFiles.RUN_RECORD);
  }

  @Override
  public CaseRules caseRules() {
    return new GoflowCaseRules();
  }
}
