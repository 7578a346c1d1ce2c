package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.typecheck.dialects.CompanionFormat;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.recognition.Likelihood;
import dev.flowsight.typecheck.stepflow.check.StepflowConfigCheck;
import dev.flowsight.typecheck.stepflow.keys.StepflowConfigKeys;
import dev.flowsight.typecheck.stepflow.syntax.ConfigGeneration;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The config of a StepFlow server: its plugins, and the routes to them. */
final class StepflowConfigFormat implements CompanionFormat {
  @Override
  public Companion.Kind kind() {
    return Companion.Kind.CONFIG;
  }

  /** The server reads it as YAML, whatever its name. */
  @Override
  public YamlReader reader(Path file) {
    return YamlReader.SERDE_YAML;
  }

  @Override
  public Likelihood likelihood(Path file, Document document) {
    return StepflowSigns.asConfig(file, document.root());
  }

  @Override
  public Type keys() {
    return StepflowConfigKeys.of(ConfigGeneration.CURRENT).config();
  }

  @Override
  public void lower(Lowering lower, @Nullable Analysis workflow) {
    StepflowConfigCheck.checkFile(lower, workflow == null ? null : workflow.document().root());
  }
}
