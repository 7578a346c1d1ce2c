package dev.flowsight.typecheck.zenflow.context;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.zenflow.syntax.LoopSection;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the check of one step may ask about the rest of the file. Every answer is tracked, so the
 * step is checked again only when one of its answers changes.
 */
public final class FileContext {
  private final Lowering lower;
  private final Workflow workflow;
  private final StepScopes scopes;
  private final TrackedLookup<String, Optional<AgentSummary>> agents;
  private final TrackedLookup<String, List<String>> idsByScope;
  private final TrackedLookup<SymbolId, Optional<Type>> results;
  private final TrackedLookup<SymbolId, Boolean> skippable;
  private final TrackedLookup<SymbolId, String> intendedIds;
  private final TrackedLookup<StepPair, Boolean> ancestors;
  private final TrackedLookup<Path, Map<String, String>> namedIncludes;
  private final TrackedLookup<String, Boolean> repeatedWords;

  /** Two steps of one list. */
  private record StepPair(String scope, String first, String second) {
    // Written out because the generated methods cost a cold start tens of milliseconds to link.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof StepPair pair
          && scope.equals(pair.scope)
          && first.equals(pair.first)
          && second.equals(pair.second);
    }

    @Override
    public int hashCode() {
      return (scope.hashCode() * 31 + first.hashCode()) * 31 + second.hashCode();
    }
  }

  /** {@code checkedAgents} has every agent of the workflow, by name. */
  public FileContext(
      Lowering lower,
      Workflow workflow,
      StepScopes scopes,
      Map<String, AgentSummary> checkedAgents) {
    this.lower = lower;
    this.workflow = workflow;
    this.scopes = scopes;
    agents =
        lower.lookup(
            "agents", Optional.empty(), name -> Optional.ofNullable(checkedAgents.get(name)));
    idsByScope = lower.lookup("ids", List.of(), scope -> scopes.list(scope).ids());
    results = lower.lookup("results", Optional.of(Type.UNKNOWN), this::findResult);
    skippable = lower.lookup("skippable", true, this::mayHaveCondition);
    intendedIds =
        lower.lookup("intended ids", "", id -> scopes.list(id.scope()).intendedId(id.name()));
    ancestors =
        lower.lookup(
            "ancestors",
            true,
            pair -> scopes.list(pair.scope()).isAncestor(pair.first(), pair.second()));
    namedIncludes = lower.lookup("includes", Map.of(), file -> readNamedIncludes());
    repeatedWords =
        lower.lookup(
            "repeated words",
            true,
            word -> lower.text().indexOf(word) != lower.text().lastIndexOf(word));
  }

  public AgentSummary agent(String name) {
    return agents.get(name).orElse(AgentSummary.UNKNOWN);
  }

  public boolean hasAgent(String name) {
    return agents.get(name).isPresent();
  }

  public List<String> ids(String scope) {
    return idsByScope.get(scope);
  }

  /** False only if there is surely no such step. */
  public boolean mayHaveStep(String scope, String id) {
    return results.get(stepId(scope, id)).isPresent();
  }

  /** The type of a step's {@code result}; unknown if there is no such step. */
  public Type result(String scope, String id) {
    return results.get(stepId(scope, id)).orElse(Type.UNKNOWN);
  }

  /** The result of the last step that completes, which stands for its list. */
  public Type lastResult(String scope, List<ZenflowStep> steps) {
    List<Type> possible = new ArrayList<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      possible.add(result(scope, steps.get(i).id()));
      if (!steps.get(i).conditionKey().isGiven()) {
        break;
      }
    }
    return Type.union(possible);
  }

  /** The result of one round of a repeated step. */
  public Type roundResult(String loopScope, ZenflowStep step) {
    List<ZenflowStep> inner = step.innerSteps();
    return inner.isEmpty() ? agentResult(step) : lastResult(loopScope, inner);
  }

  public boolean canBeSkipped(String scope, String id) {
    return skippable.get(stepId(scope, id));
  }

  public boolean isAncestor(String scope, String ancestor, String id) {
    return ancestors.get(new StepPair(scope, ancestor, id));
  }

  /** Whether {@code id} is what a misspelt name among these dependencies stands for. */
  public boolean isIntended(String scope, List<String> dependencies, String id) {
    for (String name : dependencies) {
      if (intendedIds.get(stepId(scope, name)).equals(id)) {
        return true;
      }
    }
    return false;
  }

  /** The ids of the steps that including workflows hand down to this file. */
  public Set<String> inheritedSteps() {
    return ParentWorkflows.inheritedSteps(lower);
  }

  /** The paths under {@code includes}, by name. */
  public Map<String, String> namedIncludes() {
    return namedIncludes.get(lower.file());
  }

  /** Whether the file's text has this name more than once. */
  public boolean isMentionedAgain(String name) {
    return repeatedWords.get(name);
  }

  private SymbolId stepId(String scope, String id) {
    return lower.id(SymbolId.Kind.STEP, scope, id);
  }

  private Boolean mayHaveCondition(SymbolId id) {
    ZenflowStep step = scopes.list(id.scope()).step(id.name());
    return step == null || step.conditionKey().isGiven();
  }

  private Optional<Type> findResult(SymbolId id) {
    StepList list = scopes.list(id.scope());
    ZenflowStep step = list.step(id.name());
    if (step == null) {
      return list.isComplete() ? Optional.empty() : Optional.of(Type.UNKNOWN);
    }
    return Optional.of(resultOf(step, !id.scope().equals(StepScopes.TOP)));
  }

  private Type resultOf(ZenflowStep step, boolean inLoop) {
    Optional<LoopSection> loop = step.loop();
    if (step.isDamaged() || (loop.isPresent() && (inLoop || loop.get().isDamaged()))) {
      return Type.UNKNOWN;
    } else if (!step.include().isEmpty()) {
      String path =
          inLoop ? step.include() : namedIncludes().getOrDefault(step.include(), step.include());
      return IncludedWorkflows.load(lower, path) instanceof Included.Loaded loaded
          ? ResultTypes.include(step.id(), loaded.analysis().model())
          : Type.UNKNOWN;
    } else if (step.isForEach()) {
      return ResultTypes.forEach(ResultTypes.listedItems(loop.orElseThrow()));
    }
    return loop.isPresent() ? roundResult(step.id(), step) : agentResult(step);
  }

  private Type agentResult(ZenflowStep step) {
    return step.agent().isEmpty() ? ResultTypes.EMPTY : agent(step.agent()).result();
  }

  private Map<String, String> readNamedIncludes() {
    Map<String, String> paths = new LinkedHashMap<>();
    for (Entry entry : workflow.includesKey().entries()) {
      if (entry.value() instanceof Scalar path) {
        paths.put(entry.name(), path.text());
      }
    }
    return paths;
  }
}
