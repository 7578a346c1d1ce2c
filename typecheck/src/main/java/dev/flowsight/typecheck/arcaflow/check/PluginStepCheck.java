package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.StepSignature;
import dev.flowsight.typecheck.arcaflow.context.StoredPlugins;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowKeys;
import dev.flowsight.typecheck.arcaflow.keys.DeployerKeys;
import dev.flowsight.typecheck.arcaflow.keys.PluginSchema;
import dev.flowsight.typecheck.arcaflow.keys.SchemaRefusal;
import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.values.CachedPatterns;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Link;
import dev.flowsight.typecheck.names.Place;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks the plugin and the deployer that a step names. */
final class PluginStepCheck {
  private final FileContext context;
  private final Lowering lower;

  PluginStepCheck(FileContext context) {
    this.context = context;
    this.lower = context.lower();
  }

  /** Returns the step's keys, narrowed by what its plugin's schema says. */
  Type.Struct run(ArcaflowStep step, StepSignature signature) {
    Type.Struct keys = ArcaflowKeys.PLUGIN;

    step.pluginName().ifPresent(this::checkStoredSchema);
    if (step.deploymentType().equals("python")) {
      step.pluginName().ifPresent(this::checkModule);
    }
    if (step.entry(StageInput.DEPLOY).isPresent()) {
      Type deployers = DeployerKeys.of(step.hasPluginMapping() ? step.deploymentType() : "image");
      keys = keys.with(ArcaflowKeys.field(keys, "deploy").withType(deployers));
      step.deployerName().ifPresent(this::warnIfFlowsightOnly);
    }
    Optional<PluginSchema> schema = context.plugins().schema(step);
    if (schema.isPresent()) {
      Map<String, String> ids = new LinkedHashMap<>();
      schema.get().steps().forEach((id, offered) -> ids.put(id, offered.help()));
      var choice = new Type.Choice(Type.text(), ids, false);
      String help =
          "Which of the plugin's steps to run: " + Spelling.list(ids.keySet(), "or") + ".";
      keys = keys.with(Field.optional("step", choice, help).withRequired(ids.size() > 1));
    }
    if (signature instanceof StepSignature.Plugin plugin && plugin.schema() != null) {
      if (plugin.schema().origin() instanceof Place place) {
        step.pluginStep()
            .or(step::pluginName)
            .ifPresent(name -> lower.add(new Link(name.textSpan(), place)));
      }
      if (!plugin.schema().cancellable()) {
        var rules =
            new Field.Rules(
                List.of(),
                List.of(),
                List.of(),
                "this step of the plugin has no handler for the cancel signal");
        keys = keys.with(ArcaflowKeys.field(keys, "stop_if").withRules(rules));
      }
    }
    return keys.with(ArcaflowKeys.field(keys, "input").withType(context.typeOf(signature).input()));
  }

  private void warnIfFlowsightOnly(Scalar deployer) {
    if (deployer.text().equals(DeployerKeys.PROCESS)) {
      lower.add(
          Finding.warning(
                  Code.FLOWSIGHT_ONLY,
                  deployer.span(),
                  "only flowsight has this deployer; the engine refuses the workflow")
              .withHelp(
                  "choose it in the file given with --config, and leave it out of the workflow"));
    }
  }

  /** Reports what is wrong with the schema that {@code src} names, and offers the stored ones. */
  private void checkStoredSchema(Scalar src) {
    lower.cursor().offer(src.textSpan(), context.plugins()::candidates);
    Optional<StoredPlugins.Stored> found = context.plugins().stored(src.text());
    if (found.isEmpty()) {
      describeOtherVersion(src);
      return;
    }
    if (found.get().schema().isEmpty()) {
      lower.add(
          Finding.warning(
                  Code.UNREADABLE_FILE,
                  src.span(),
                  "the schema that is stored for this plugin cannot be read")
              .withHelp("store it again with \"flowsight schema add\""));
    } else if (found.get().refusal().isPresent()) {
      SchemaRefusal refusal = found.get().refusal().get();
      lower.add(
          Finding.error(
                  Code.ENGINE_DEFECT,
                  src.span(),
                  "the engine refuses this plugin's own schema: " + refusal.reason())
              .withHelp(refusal.cure()));
    }
  }

  private void describeOtherVersion(Scalar src) {
    if (lower.cursor().isOn(src.textSpan())) {
      context
          .plugins()
          .otherVersion(src.text())
          .ifPresent(
              other ->
                  lower
                      .cursor()
                      .describe(
                          src.textSpan(),
                          src.text(),
                          "No schema is stored for this version, so that of "
                              + other
                              + " is assumed."));
    }
  }

  private void checkModule(Scalar src) {
    String form = "^[a-zA-Z0-9_.-]+@git\\+https?://[a-zA-Z0-9_./-]+(@[a-zA-Z0-9]+)?$";
    if (!src.text().isEmpty() && src.tag() == null && !CachedPatterns.finds(form, src.text())) {
      lower.add(
          Finding.warning(
                  Code.INVALID_VALUE,
                  src.span(),
                  "the engine's python deployer takes only MODULE@git+https://HOST/PATH[@REF]")
              .withHelp(
                  "it refuses a port, a local path, a PyPI name, and a REF of more than letters and digits"));
    }
  }
}
