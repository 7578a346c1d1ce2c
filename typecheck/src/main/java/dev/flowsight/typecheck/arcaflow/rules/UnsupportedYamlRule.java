package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.structure.LaterDocuments;

/** The parts of YAML that the engine does not read, in workflows and input files alike. */
public final class UnsupportedYamlRule {
  private UnsupportedYamlRule() {}

  public static void check(Lowering lower) {
    for (Document.Alias alias : lower.document().aliases()) {
      lower.add(
          Finding.error(
                  Code.YAML_ALIAS,
                  alias.span(),
                  "Arcaflow refuses YAML aliases, and so merge keys too")
              .withHelp("write the value out in each place"));
    }
    LaterDocuments.report(lower, "the engine");
  }
}
