package dev.flowsight.typecheck.goflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Link;
import dev.flowsight.typecheck.names.Place;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.Objects;

/** The name of an agent that has a file of its own, in a step or in another agent's file. */
final class AgentMention {
  private AgentMention() {}

  static void state(Lowering lower, AgentFile agent, Span span) {
    Path path = Objects.requireNonNull(agent.file());
    boolean named = agent.nameSpan().length() > 0;
    lower.add(new Link(span, new Place(path, agent.nameSpan()), named ? AgentFile.NAMING : null));
    if (lower.cursor().isOn(span)) {
      lower
          .cursor()
          .describe(
              span,
              "agent " + agent.name(),
              (path.getFileName() + "\n\n" + agent.summary()).strip());
    }
  }

  static Candidate candidate(AgentFile agent) {
    return Candidate.of(Candidate.Kind.SYMBOL, agent.name(), Type.UNKNOWN, agent.summary());
  }
}
