package dev.flowsight.typecheck.arcaflow.context;

import dev.flowsight.typecheck.arcaflow.keys.PluginSchema;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What determines a step's type. It is far cheaper to make and to compare than the type itself. */
public sealed interface StepSignature {
  StepType type();

  /** A plugin step; {@code schema} is null when the plugin's is not stored. */
  record Plugin(String id, PluginSchema.@Nullable PluginStep schema) implements StepSignature {
    @Override
    public StepType type() {
      return schema == null ? StepType.unknownPlugin(id) : StepType.plugin(id, schema);
    }
  }

  /** A foreach step; {@code file} is null when the sub-workflow cannot be read. */
  record Loop(String id, Type input, Type success, RuntimeValue result, @Nullable Path file)
      implements StepSignature {
    @Override
    public StepType type() {
      return StepType.foreach(id, input, success);
    }
  }
}
