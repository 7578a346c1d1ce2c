package dev.flowsight.typecheck.goflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.goflow.rules.HiddenFrontMatterRule;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import dev.flowsight.typecheck.goflow.syntax.FrontMatter;
import dev.flowsight.typecheck.goflow.values.AgentSearch;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Link;
import dev.flowsight.typecheck.names.Place;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks an agent file, and links its name and those of the agents that it mentions. */
final class AgentFileCheck {
  private final Lowering lower;
  private @Nullable Map<String, AgentFile> neighbours;

  AgentFileCheck(Lowering lower) {
    this.lower = lower;
  }

  void run() {
    // The lowering holds only the front matter.
    if (lower.files().upward().read(lower.file()) instanceof Content.Text whole) {
      HiddenFrontMatterRule.check(lower, whole);
    }
    FrontMatter.check(lower, this::mentionNeighbour);
    Scalar name = AgentFile.nameIn(Merges.apply(lower.root()));
    if (name != null) {
      Span span = name.textSpan();
      lower.add(new Link(span, new Place(lower.file(), span), AgentFile.NAMING));
      if (lower.cursor().isOn(span)) {
        String summary = AgentFile.load(lower.files().upward(), lower.file()).summary();
        lower.cursor().describe(span, "agent " + name.text(), summary);
      }
    }
  }

  /** An unknown name is no fault: goflow never looks it up, and Copilot has agents of its own. */
  private void mentionNeighbour(Scalar name) {
    if (neighbours == null) {
      neighbours = AgentSearch.in(lower.files().upward(), lower.folder()).agents();
    }
    Collection<AgentFile> all = neighbours.values();
    lower
        .cursor()
        .offer(
            name.textSpan(),
            () ->
                all.stream()
                    .filter(agent -> agent.fault() == null)
                    .map(AgentMention::candidate)
                    .toList());
    AgentFile named = neighbours.get(name.text());
    if (named != null) {
      AgentMention.state(lower, named, name.textSpan());
    }
  }
}
