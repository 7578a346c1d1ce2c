package dev.flowsight.typecheck.goflow.check;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.goflow.rules.IneffectiveTruncationRule;
import dev.flowsight.typecheck.goflow.rules.UnawaitedOutputRule;
import dev.flowsight.typecheck.goflow.rules.UnreadableMemoryFileRule;
import dev.flowsight.typecheck.goflow.syntax.GoflowConfig;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.goflow.syntax.TruncateSettings;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.goflow.values.GoflowTemplates;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks what has an effect only as documented: shared memory, truncation and templates in an
 * agent's prompt.
 */
final class DocumentedFeatureCheck {
  private final FileContext file;
  private final Lowering lower;

  DocumentedFeatureCheck(FileContext file) {
    this.file = file;
    this.lower = file.lower();
  }

  void run() {
    Workflow workflow = file.workflow();
    GoflowConfig config = workflow.config();
    Entry memory = config.sharedMemoryEntry();
    if (memory != null) {
      noteIgnored(memory);
    }
    checkTruncation(config.truncate());
    checkTruncation(workflow.output().truncate());
    UnreadableMemoryFileRule.check(lower, config.sharedMemory());
    for (GoflowStep step : workflow.steps()) {
      Scalar system = workflow.systemPromptOf(step);
      if (system != null && !step.id().isEmpty()) {
        connect(step, system);
      }
    }
  }

  private void checkTruncation(@Nullable TruncateSettings truncate) {
    if (truncate != null) {
      noteIgnored(truncate.entry());
      IneffectiveTruncationRule.check(lower, truncate);
    }
  }

  private void noteIgnored(Entry entry) {
    lower.add(
        DocsOnly.accepted(
            entry.nameSpan(), "goflow itself ignores " + Spelling.quote(entry.name())));
  }

  /** A step reads what its agent's prompt names. */
  private void connect(GoflowStep step, Scalar system) {
    SymbolId reader = file.stepId(step.id());
    Set<SymbolId> seen = new HashSet<>();
    for (Template template : Templates.scan(system.text())) {
      String input = GoflowTemplates.inputIn(template);
      String source = GoflowTemplates.stepIn(template);
      SymbolId from =
          input != null ? file.inputId(input) : source == null ? null : file.stepId(source);
      if (from == null || !seen.add(from)) {
        continue;
      }
      if (source != null) {
        new UnawaitedOutputRule(file, step).checkTemplate(source, step.spanOf(step.agentNode()));
      }
      if (!from.equals(reader)) {
        Span name = system.spanOf(template.path().get(1).nameSpan());
        lower.add(
            Edge.of(from, reader, Edge.Kind.DATA, name)
                .carrying(source == null ? "" : "output", Type.text())
                .withoutWaiting());
      }
    }
  }
}
