package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.arcaflow.keys.DeployerKeys;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.EngineConfig;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;

/** A step whose {@code deployment_type} the chosen config has no deployer for. */
public final class MissingDeployerRule {
  private enum Served implements Derivation<Optional<Set<String>>> {
    ONCE;

    @Override
    public Optional<Set<String>> derive(Path file, String text) {
      Document document = Yaml.parse(text);
      return document.errors().isEmpty()
          ? EngineConfig.servedTypes(document.root())
          : Optional.empty();
    }
  }

  private MissingDeployerRule() {}

  public static void check(Lowering lower, Collection<ArcaflowStep> steps) {
    Path config = lower.config().orElse(null);
    if (config == null) {
      return;
    }
    String name = String.valueOf(config.getFileName());
    Set<String> served =
        lower.files().derive(config, Served.ONCE).flatMap(types -> types).orElse(null);
    if (served == null) {
      String why =
          lower.files().read(config) instanceof Content.Unreadable fault
              ? "it cannot be read: " + fault.reason()
              : "it has errors";
      lower.add(Unchecked.unknowable("config", name, why, Span.at(0)));
      return;
    }
    for (ArcaflowStep step : steps) {
      Scalar type = step.writtenDeploymentType().orElse(null);
      if (type != null
          && !served.contains(type.text())
          && DeployerKeys.of(type.text()) != Type.UNKNOWN) {
        lower.add(
            Finding.error(
                    Code.MISSING_DEPLOYER,
                    type.span(),
                    name
                        + " has no deployer for the deployment type "
                        + Spelling.quote(type.text()))
                .withHelp(
                    "add deployers."
                        + type.text()
                        + " there; the engine needs it to read the plugin's schema, even if the step has its own deploy"));
      }
    }
  }
}
