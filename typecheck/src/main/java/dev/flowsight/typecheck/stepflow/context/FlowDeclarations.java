package dev.flowsight.typecheck.stepflow.context;

import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.stepflow.syntax.FlowSchema;
import dev.flowsight.typecheck.types.Type;
import java.util.Map;
import java.util.Optional;

/**
 * What a flow declares besides its steps.
 *
 * @param givenInput for a value that is given; it may have fields that the schema does not list
 * @param input for reading paths
 * @param variables unknown when there is no schema
 */
public record FlowDeclarations(
    FlowSchema.Plain inputSchema,
    Type givenInput,
    Type input,
    Type variables,
    Map<String, FlowSchema> stepResults,
    Map<String, Included> imports) {
  FlowSchema.Plain resultSchema(String step) {
    FlowSchema declared = stepResults.get(step);
    return declared == null ? FlowSchema.Plain.NONE : declared.plain();
  }

  Optional<Analysis> imported(String alias) {
    return imports.get(alias) instanceof Included.Loaded loaded
        ? Optional.of(loaded.analysis())
        : Optional.empty();
  }
}
