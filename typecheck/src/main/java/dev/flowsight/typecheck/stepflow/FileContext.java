package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.stepflow.fixes.Edits;
import dev.flowsight.typecheck.stepflow.fixes.Migration;
import dev.flowsight.typecheck.stepflow.fixes.Ports;
import dev.flowsight.typecheck.stepflow.keys.FlowKeys;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import java.util.Optional;

/** What all the flows of one file share: the outer one, and those written inside its steps. */
record FileContext(
    Lowering lower, Grammar grammar, FlowKeys keys, Edits edits, ComponentIndex components) {
  static FileContext of(Lowering lower) {
    Configs configs = new Configs(lower);
    Node flow = lower.root();
    Generation generation = Generation.writtenIn(flow).orElse(null);
    if (generation == null) {
      boolean old = configs.forRuns() != null && configs.forRuns().isOld();
      generation =
          old || Generation.beforeNew(flow) == Generation.EARLY
              ? Generation.beforeNew(flow)
              : Generation.NEW;
    }
    Grammar grammar = new Grammar(generation, lower.asDocumented());
    return new FileContext(
        lower,
        grammar,
        FlowKeys.of(grammar),
        new Edits(lower.document()),
        new ComponentIndex(lower, grammar, configs));
  }

  /** The keys that upstream reads, whatever the mode. */
  FlowKeys upstreamKeys() {
    return FlowKeys.of(new Grammar(grammar.generation(), false));
  }

  Ports ports() {
    return new Ports(edits, grammar);
  }

  Migration migration() {
    return new Migration(edits);
  }

  void add(Finding finding, Optional<Fix> fix) {
    lower.add(fix.isPresent() ? finding.withFix(fix.get()) : finding);
  }

  /** The hint on anything that works here only because the docs are followed. */
  static Finding documentedOnly(Span span, String message) {
    return Finding.hint(Code.AS_DOCUMENTED, span, message);
  }
}
