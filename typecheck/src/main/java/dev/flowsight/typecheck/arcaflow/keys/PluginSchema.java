package dev.flowsight.typecheck.arcaflow.keys;

import dev.flowsight.typecheck.names.Origin;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a plugin says of itself, in its {@code --schema} output or its ATP hello. */
public record PluginSchema(Map<String, PluginStep> steps) {
  /**
   * One step of a plugin.
   *
   * @param outputs a field for each output id
   * @param cancellable whether it has a {@code cancel} signal handler, which {@code stop_if} needs
   */
  public record PluginStep(
      String help, Type input, List<Field> outputs, boolean cancellable, @Nullable Origin origin) {}

  /** Reads the mapping that holds {@code steps}. Its scalars may be text or typed. */
  public static PluginSchema read(@Nullable Object schema) {
    return read(schema, path -> null, "");
  }

  /** {@code source} must determine the origins. */
  public static PluginSchema read(
      @Nullable Object schema, ScopeTypes.Origins origins, Object source) {
    var scopes = new ScopeTypes((namespace, id) -> Type.UNKNOWN, origins, source);
    Map<String, PluginStep> steps = new LinkedHashMap<>();
    for (Map.Entry<String, SchemaData> entry :
        new SchemaData(schema, List.of()).get("steps").entries().entrySet()) {
      SchemaData step = entry.getValue();
      List<Field> outputs = new ArrayList<>();
      for (Map.Entry<String, SchemaData> output : step.get("outputs").entries().entrySet()) {
        SchemaData data = output.getValue();
        String help = data.get("display").display().strip();
        outputs.add(
            Field.optional(output.getKey(), scopes.scope(data.get("schema")), help)
                .withOrigin(origins.of(data.path())));
      }
      steps.put(
          entry.getKey(),
          new PluginStep(
              step.get("display").display().strip(),
              scopes.scope(step.get("input")),
              outputs,
              step.get("signal_handlers").get("cancel").isMap(),
              origins.of(step.path())));
    }
    return new PluginSchema(steps);
  }

  /** The id that a workflow's {@code step} key selects; without the key, that of the only step. */
  public Optional<String> select(Optional<String> written) {
    if (written.isPresent()) {
      return steps.containsKey(written.get()) ? written : Optional.empty();
    }
    return steps.size() == 1 ? Optional.of(steps.keySet().iterator().next()) : Optional.empty();
  }
}
