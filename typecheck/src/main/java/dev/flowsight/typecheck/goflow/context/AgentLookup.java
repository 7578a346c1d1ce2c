package dev.flowsight.typecheck.goflow.context;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.goflow.syntax.AgentDeclaration;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.goflow.values.AgentSearch;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.lowering.Lowering;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a step may ask about agents: those that the workflow declares, and those that goflow
 * discovers.
 */
public final class AgentLookup {
  /** Where a name is defined, or has to be. */
  public enum Origin {
    DECLARED,
    /** The workflow declares its agents, and this is not one. */
    UNDECLARED,
    /** The workflow declares no agents, so goflow looks for files. */
    DISCOVERY,
    /** A fault, which has its own finding, hides the answer. */
    UNREADABLE
  }

  /**
   * A discovered file that goflow cannot load.
   *
   * @param besideWorkflow whether it was found from the workflow's folder, or else from the
   *     repository's root
   */
  public record FaultyFile(AgentFile agent, boolean besideWorkflow) {}

  private final Lowering lower;
  private final Workflow workflow;
  private final Set<String> declared = new HashSet<>();
  private final Map<String, AgentFile> found = new LinkedHashMap<>();
  private final List<FaultyFile> faulty = new ArrayList<>();
  private final Set<Path> loaded = new LinkedHashSet<>();
  private final TrackedLookup<String, Origin> origins;
  private final TrackedLookup<String, Optional<AgentFile>> discovered;
  private final TrackedLookup<String, List<String>> discoveredNames;

  AgentLookup(Lowering lower, Workflow workflow) {
    this.lower = lower;
    this.workflow = workflow;
    this.origins = lower.lookup("agent source", Origin.UNREADABLE, this::findOrigin);
    this.discovered =
        lower.lookup(
            "discovered agent", Optional.empty(), name -> Optional.ofNullable(found.get(name)));
    this.discoveredNames =
        lower.lookup("discovered agents", List.of(), all -> List.copyOf(found.keySet()));
    for (AgentDeclaration agent : workflow.agents()) {
      declared.add(agent.name());
    }
    discover();
  }

  public Origin origin(String name) {
    return origins.get(name);
  }

  public Optional<AgentFile> discovered(String name) {
    return discovered.get(name);
  }

  public List<String> discoveredNames() {
    return discoveredNames.get("");
  }

  /** Not tracked, so not for a step to ask. */
  public List<FaultyFile> faultyFiles() {
    return List.copyOf(faulty);
  }

  /**
   * The discovered files that are surely goflow's: those beside the workflow, and those further up
   * while a step's agent is still to be found. Others may be there only for Copilot or Claude. Not
   * tracked, so not for a step to ask.
   */
  public List<Path> loadedFiles() {
    return List.copyOf(loaded);
  }

  private Origin findOrigin(String name) {
    if (declared.contains(name)) {
      return Origin.DECLARED;
    } else if (!workflow.agentsAreReadable()) {
      return Origin.UNREADABLE;
    }
    if (workflow.declaresAgents()) {
      return Origin.UNDECLARED;
    }
    return misplaced(name) == null ? Origin.DISCOVERY : Origin.UNREADABLE;
  }

  /**
   * Where a workflow without {@code agents} defines an agent all the same, which discovery does not
   * find either. The text is searched, because a slip can make the definition part of a block of
   * text. Not tracked, so not for a step to ask.
   */
  public @Nullable Span misplaced(String name) {
    if (workflow.declaresAgents() || name.isEmpty() || found.containsKey(name)) {
      return null;
    }
    Matcher definition =
        Pattern.compile(
                "(?m)^(?:[^#\\n]*?[ {,])??[\"']?("
                    + Pattern.quote(name)
                    + ")[\"']?:(?:[\\s{]++|#.*+)*+(?:file|inline):")
            .matcher(lower.text());
    return definition.find() ? new Span(definition.start(1), definition.end(1)) : null;
  }

  /** The working folder is not known, so each folder up to the repository's root is tried. */
  private void discover() {
    List<String> searchPaths = workflow.config().agentSearchPaths();
    Set<Path> seen = new HashSet<>();
    for (Path folder = lower.folder(); folder != null; folder = folder.getParent()) {
      AgentSearch search =
          AgentSearch.from(
              lower.files().upward(), folder, null, insideProject(folder, searchPaths));
      boolean own = folder.equals(lower.folder());
      if (own || (!search.files().isEmpty() && lacksAnAgent())) {
        for (AgentFile agent : search.files()) {
          loaded.add(Objects.requireNonNull(agent.file()));
        }
      }
      for (AgentFile agent : search.agents().values()) {
        found.putIfAbsent(agent.name(), agent);
      }
      boolean top = lower.files().kind(folder.resolve(".git")) != FileSource.Kind.MISSING;
      for (AgentFile agent : own || top ? search.faulty() : List.<AgentFile>of()) {
        if (seen.add(agent.file())) {
          faulty.add(new FaultyFile(agent, own));
        }
      }
      if (top) {
        return;
      }
    }
  }

  private boolean lacksAnAgent() {
    return !workflow.declaresAgents()
        && workflow.steps().stream().anyMatch(step -> !found.containsKey(step.agent()));
  }

  private List<String> insideProject(Path folder, List<String> searchPaths) {
    List<String> inside = new ArrayList<>();
    for (String path : searchPaths) {
      try {
        if (!lower.files().isBeyondProject(folder.resolve(path).normalize())) {
          inside.add(path);
        }
      } catch (InvalidPathException e) {
        // No folder has such a name, so nothing is found there.
      }
    }
    return inside;
  }
}
