package dev.flowsight.typecheck.jigspec.context;

import dev.flowsight.typecheck.jigspec.keys.JigSpecDecoding;
import dev.flowsight.typecheck.jigspec.syntax.Workflow;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.Decoding;

/**
 * What all checks of one file share. A step's check is cached, so it must leave {@code workflow}
 * alone, and learn of the rest of the file only from {@code roots}.
 */
public record FileContext(
    Lowering lower, Workflow workflow, Decoding decoding, TemplateRoots roots) {
  public static FileContext of(Lowering lower) {
    Workflow workflow = Workflow.of(lower.root());
    return new FileContext(
        lower, workflow, new JigSpecDecoding(), new TemplateRoots(lower, workflow));
  }

  public SymbolId stepId(String name) {
    return stepId("", name);
  }

  /** {@code inside} is the name of the step that holds it, or empty at the top. */
  public SymbolId stepId(String inside, String name) {
    return lower.id(SymbolId.Kind.STEP, inside, name);
  }

  public SymbolId inputId(String name) {
    return lower.id(SymbolId.Kind.INPUT, "", name);
  }

  public SymbolId secretId(String name) {
    return lower.id(SymbolId.Kind.SECRET, "", name);
  }
}
