package dev.flowsight.typecheck.arcaflow;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.arcaflow.check.EngineConfigFormat;
import dev.flowsight.typecheck.arcaflow.check.InputCheck;
import dev.flowsight.typecheck.arcaflow.check.WorkflowCheck;
import dev.flowsight.typecheck.arcaflow.context.ArcaflowCaseRules;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowKeys;
import dev.flowsight.typecheck.arcaflow.syntax.PluginSchemaFile;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.dialects.CompanionFormat;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.recognition.Sign;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Arcaflow: plugins and sub-workflows, wired together by typed expressions. */
public final class ArcaflowDialect implements Dialect {
  @Override
  public String name() {
    return ArcaflowKeys.LANGUAGE;
  }

  @Override
  public String title() {
    return "Arcaflow";
  }

  @Override
  public List<Sign> signs() {
    return ArcaflowSigns.all();
  }

  @Override
  public YamlReader reader(Path file) {
    return YamlReader.GO_YAML_NODES;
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
    return ArcaflowKeys.reference();
  }

  @Override
  public Type upperKeys() {
    return ArcaflowKeys.withSteps(ArcaflowKeys.PLUGIN);
  }

  @Override
  public String skeleton() {
    return """
        version: v0.2.0
        input:
          root: Input
          objects:
            Input:
              id: Input
              properties:
                name:
                  type:
                    type_id: string
        steps:
          greet:
            plugin:
              deployment_type: image
              src: quay.io/arcalot/arcaflow-plugin-template-python:0.4.0
            input:
              name: !expr $.input.name
        outputs:
          success:
            greeting: !expr $.steps.greet.outputs.success
        """;
  }

  @Override
  public void checkInput(Lowering lower, Node input, Analysis workflow) {
    InputCheck.run(lower, input, workflow);
  }

  @Override
  public List<CompanionFormat> companions() {
    return List.of(new EngineConfigFormat());
  }

  @Override
  public boolean isSchema(Node root) {
    return PluginSchemaFile.isSchema(root);
  }

  @Override
  public Optional<String> schemaWithin(String printed) {
    return PluginSchemaFile.within(printed);
  }

  @Override
  public boolean hasCustomTags() {
    return true;
  }

  @Override
  public CaseRules caseRules() {
    return new ArcaflowCaseRules();
  }
}
