package dev.flowsight.typecheck.goflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import java.util.List;

/** Declares the final report, and what it shows. */
final class OutputCheck {
  private OutputCheck() {}

  static void check(FileContext file) {
    Lowering lower = file.lower();
    Entry output = file.workflow().outputEntry();
    List<Node> reported = file.workflow().output().stepNodes();
    if (output == null || reported.isEmpty()) {
      return;
    }
    SymbolId report = lower.id(SymbolId.Kind.OUTPUT, "", "output");
    lower.add(
        Symbol.of(report, output.nameSpan(), output.span(), Type.text())
            .withNaming(Naming.fixed("stay \"output\", which is a key")));
    for (Node item : reported) {
      if (item instanceof Scalar name) {
        SymbolId step = file.stepId(name.text());
        lower.add(
            Reference.to(step, name.textSpan())
                .whenMissing(name.isNull() ? null : Severity.WARNING));
        lower.add(
            Edge.of(step, report, Edge.Kind.DATA, name.textSpan()).carrying("output", Type.text()));
      }
    }
  }
}
