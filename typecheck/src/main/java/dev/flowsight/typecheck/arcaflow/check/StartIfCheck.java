package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.expressions.ValueConsumer;
import dev.flowsight.typecheck.arcaflow.fixes.StartIfPort;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;

/** The proposal's {@code start_if}: its events belong in wait_for, and its bools in enabled. */
final class StartIfCheck {
  private final FileContext context;
  private final Lowering lower;
  private final ArcaflowStep step;
  private final Entry entry;
  private final List<Node> events = new ArrayList<>();
  private final List<Node> conditions = new ArrayList<>();

  StartIfCheck(FileContext context, ArcaflowStep step, Entry entry) {
    this.context = context;
    this.lower = context.lower();
    this.step = step;
    this.entry = entry;
    Node value = entry.value();
    for (Node item :
        value instanceof Sequence && !Tags.isTagged(value) ? value.items() : List.of(value)) {
      (ArcaflowStep.isEvent(context.tags().read(item)) ? events : conditions).add(item);
    }
  }

  void run() {
    SymbolId id = context.stepId(step.id());
    for (Node event : events) {
      new ValueCheck(
              context,
              new ValueConsumer(id, step.kind().start(), Edge.Kind.ORDER),
              ValueCheck.Use.STEP)
          .check(event, Type.UNKNOWN, entry.key().span());
    }
    for (Node condition : conditions) {
      new ValueCheck(
              context, new ValueConsumer(id, "enabling", Edge.Kind.CONDITION), ValueCheck.Use.STEP)
          .check(condition, Type.BOOL, entry.key().span());
    }
    Finding finding =
        DocsOnly.finding(
            context.lower(),
            entry.nameSpan(),
            "the engine never got start_if; it has wait_for for order and enabled for a condition");
    lower.add(
        new StartIfPort(lower.document(), step, entry, events, conditions)
            .fix()
            .map(finding::withFix)
            .orElse(finding));
  }
}
