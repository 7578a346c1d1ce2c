package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.context.AgentLookup;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import java.nio.file.Path;
import java.util.Objects;

/** A file in an agent folder that does not load, which stops even a workflow that never uses it. */
public final class FaultyDiscoveredAgentRule {
  private FaultyDiscoveredAgentRule() {}

  public static void check(FileContext file) {
    for (AgentLookup.FaultyFile faulty : file.agents().faultyFiles()) {
      report(
          file.lower(),
          faulty.agent(),
          faulty.besideWorkflow(),
          placeFor(faulty.agent(), file.workflow()));
    }
  }

  /** The key {@code agents}, or else the agent's first use, or else the top of the file. */
  private static Span placeFor(AgentFile agent, Workflow workflow) {
    Entry declared = workflow.agentsEntry();
    if (declared != null) {
      return declared.nameSpan();
    }
    for (GoflowStep step : workflow.steps()) {
      Scalar use = step.agentScalar();
      if (use != null && use.text().equals(agent.name())) {
        return use.textSpan();
      }
    }
    return StructureCheck.head(workflow.root());
  }

  private static void report(Lowering lower, AgentFile agent, boolean besideWorkflow, Span span) {
    Path file = Objects.requireNonNull(agent.file());
    String path =
        file.getRoot() != null && file.getRoot().equals(lower.folder().getRoot())
            ? lower.folder().relativize(file).toString()
            : file.toString();
    if (lower.files().upward().isBeyondProject(file)) {
      lower.add(FilePathCheck.beyondProject(lower, path, span));
      return;
    }
    String start = besideWorkflow ? "this folder" : "the repository's root";
    lower.add(
        Finding.of(
                besideWorkflow ? Severity.ERROR : Severity.WARNING,
                Code.INVALID_AGENT_FILE,
                span,
                "goflow cannot load " + Spelling.quote(path) + ": " + agent.fault())
            .withHelp(
                "started in "
                    + start
                    + ", goflow loads every .md file beside that one, used or not, and stops at this"));
  }
}
