package dev.flowsight.typecheck.stepflow;

import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.stepflow.syntax.Declared;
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
record Declarations(
    Declared.Plain inputSchema,
    Type givenInput,
    Type input,
    Type variables,
    Map<String, Declared> stepResults,
    Map<String, Included> imports) {
  Declared.Plain resultSchema(String step) {
    Declared declared = stepResults.get(step);
    return declared == null ? Declared.Plain.NONE : declared.plain();
  }

  Optional<Analysis> imported(String alias) {
    return imports.get(alias) instanceof Included.Loaded loaded
        ? Optional.of(loaded.analysis())
        : Optional.empty();
  }
}
