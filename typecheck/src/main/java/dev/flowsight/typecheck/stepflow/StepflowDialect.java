package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.dialects.CompanionFormat;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.recognition.Sign;
import dev.flowsight.typecheck.stepflow.check.InputCheck;
import dev.flowsight.typecheck.stepflow.check.StepflowConfigFormat;
import dev.flowsight.typecheck.stepflow.check.WorkflowCheck;
import dev.flowsight.typecheck.stepflow.context.StepflowCaseRules;
import dev.flowsight.typecheck.stepflow.keys.StepflowKeys;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.TestSection;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.List;

/** StepFlow. */
public final class StepflowDialect implements Dialect {
  @Override
  public String name() {
    return StepflowKeys.LANGUAGE;
  }

  @Override
  public String title() {
    return "StepFlow";
  }

  @Override
  public List<Sign> signs() {
    return StepflowSigns.signs();
  }

  @Override
  public List<String> formerKeys() {
    return StepflowSigns.formerKeys();
  }

  @Override
  public YamlReader reader(Path file) {
    return YamlReader.SERDE_YAML.unlessJson(file);
  }

  @Override
  public YamlReader inputReader(Path file) {
    return reader(file);
  }

  @Override
  public void lower(Lowering lower) {
    WorkflowCheck.checkFile(lower);
  }

  @Override
  public Type keys() {
    return StepflowKeys.of(new Grammar(Generation.NEW, false)).flow();
  }

  @Override
  public String skeleton() {
    return """
        schema: https://stepflow.org/schemas/v1/flow.json
        name: greeting
        steps:
          - id: prompt
            component: /builtin/create_messages
            input:
              user_prompt: { $input: question }
        output:
          messages: { $step: prompt, path: messages }
        """;
  }

  @Override
  public void checkInput(Lowering lower, Node input, Analysis workflow) {
    InputCheck.check(lower, input, workflow);
  }

  @Override
  public List<CompanionFormat> companions() {
    return List.of(new StepflowConfigFormat());
  }

  @Override
  public List<Node> testCases(Node root) {
    return TestSection.casesIn(root);
  }

  @Override
  public boolean isSchema(Node root) {
    return StepflowSigns.isSchema(root);
  }

  @Override
  public boolean reservesFileName(String name) {
    return StepflowSigns.isConfigName(name);
  }

  @Override
  public CaseRules caseRules() {
    return new StepflowCaseRules();
  }
}
