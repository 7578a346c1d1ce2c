package dev.flowsight.typecheck.goflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.goflow.rules.AgentSourceRule;
import dev.flowsight.typecheck.goflow.rules.FaultyDiscoveredAgentRule;
import dev.flowsight.typecheck.goflow.rules.UnfilledTemplateRule;
import dev.flowsight.typecheck.goflow.syntax.AgentDeclaration;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.CompanionUse;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Declares a workflow's agents, and checks the files that goflow would load for it. */
final class AgentDeclarationCheck {
  private final FileContext file;
  private final Lowering lower;

  AgentDeclarationCheck(FileContext file) {
    this.file = file;
    this.lower = file.lower();
  }

  void run() {
    for (AgentDeclaration agent : file.workflow().agents()) {
      declare(agent);
    }
    checkSearchPaths();
    FaultyDiscoveredAgentRule.check(file);
    for (Path path : file.agents().loadedFiles()) {
      if (!lower.files().isBeyondProject(path)) {
        lower.add(new CompanionUse(Companion.Kind.AGENT, path, StructureCheck.head(lower.root())));
      }
    }
  }

  private void declare(AgentDeclaration agent) {
    Scalar path = agent.fileScalar();
    AgentFile loaded = path == null ? null : load(path);
    AgentSourceRule.check(lower, agent);
    AgentFile shown = loaded != null ? loaded : agent.inline();
    Entry entry = agent.entry();
    lower.add(
        Symbol.of(file.agentId(agent.name()), entry.nameSpan(), entry.span(), Type.UNKNOWN)
            .described(path == null ? "inline" : path.text(), shown.summary())
            .opening(shown.file()));
  }

  private @Nullable AgentFile load(Scalar written) {
    Span span = written.textSpan();
    Path path = FilePathCheck.resolve(lower, lower.folder(), written.text(), span).orElse(null);
    if (path == null) {
      lower.add(
          Finding.error(
              Code.UNREADABLE_FILE, span, Spelling.quote(written.text()) + " is not a valid path"));
      return null;
    } else if (lower.files().read(path) instanceof Content.Unreadable unreadable) {
      lower.add(
          FilePathCheck.unreadable(
              lower, Severity.ERROR, path, written.text(), span, unreadable.reason()));
      return null;
    }
    lower.add(new CompanionUse(Companion.Kind.AGENT, path, span));
    AgentFile agent = AgentFile.load(lower.files(), path);
    if (agent.fault() != null) {
      lower.add(
          Finding.error(
              Code.INVALID_AGENT_FILE,
              span,
              "goflow cannot load " + Spelling.quote(written.text()) + ": " + agent.fault()));
    } else {
      UnfilledTemplateRule.checkAgentFile(lower, agent, written);
    }
    return agent;
  }

  private void checkSearchPaths() {
    Node paths = file.workflow().config().agentSearchPathsNode();
    for (Node item : paths == null ? List.<Node>of() : paths.items()) {
      if (item instanceof Scalar path) {
        Path folder =
            FilePathCheck.resolve(lower, lower.folder(), path.text(), path.textSpan()).orElse(null);
        if (folder != null && lower.files().isBeyondProject(folder)) {
          lower.add(FilePathCheck.beyondProject(lower, path.text(), path.textSpan()));
        }
      }
    }
  }
}
