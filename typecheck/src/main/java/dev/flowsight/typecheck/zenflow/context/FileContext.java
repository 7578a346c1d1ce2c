package dev.flowsight.typecheck.zenflow.context;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.graph.Ancestry;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.zenflow.check.AgentSectionCheck;
import dev.flowsight.typecheck.zenflow.check.IncludeStepCheck;
import dev.flowsight.typecheck.zenflow.check.LoopSectionCheck;
import dev.flowsight.typecheck.zenflow.check.StepCheck;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import dev.flowsight.typecheck.zenflow.syntax.Section;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one step may need to know about the rest of the file, as lookups that units can share. */
public final class FileContext {
  /** The result of a step that does not exist. */
  public static final Type ABSENT = Type.NULL;

  private final Lowering lower;
  private final Workflow workflow;
  private final Map<String, Entry> agents = new HashMap<>();
  private final Map<String, StepList> lists = new HashMap<>();
  private final Set<String> usedAgents = new HashSet<>();
  private final Set<String> usedIncludes = new HashSet<>();
  private final TrackedLookup<String, AgentSectionCheck.Role> roles;
  private final TrackedLookup<String, Type> results;
  private final TrackedLookup<String, Boolean> order;
  private final TrackedLookup<String, Map<String, String>> registry;
  private final TrackedLookup<String, Boolean> mentions;
  private final TrackedLookup<String, Boolean> declared;
  private final TrackedLookup<String, Boolean> conditional;
  private final TrackedLookup<String, List<String>> ids;
  private final TrackedLookup<String, String> meant;

  /** One list of steps, which is one scope. */
  private static final class StepList {
    final Map<String, ZenflowStep> steps = new LinkedHashMap<>();
    boolean complete = true;
    @Nullable Ancestry ancestry;
    @Nullable Map<String, String> misspelt;

    /**
     * The step that a name in {@code dependsOn} stands for. A file full of faults gets few guesses.
     */
    String meant(String name) {
      if (misspelt == null) {
        misspelt = new HashMap<>();
        for (ZenflowStep step : steps.values()) {
          for (String need : StepCheck.dependencyNames(step)) {
            if (misspelt.size() < 20 && !steps.containsKey(need)) {
              misspelt.put(
                  need,
                  Spelling.closest(need, steps.keySet())
                      .map(Spelling.Guess::name)
                      .filter(id -> !id.equals(step.id()))
                      .orElse(need));
            }
          }
        }
      }
      return misspelt.getOrDefault(name, name);
    }
  }

  public FileContext(Lowering lower, Workflow workflow) {
    this.lower = lower;
    this.workflow = workflow;
    for (Entry agent : workflow.keys().entries("agents")) {
      agents.put(agent.name(), agent);
    }
    roles = lower.lookup("roles", AgentSectionCheck.Role.UNKNOWN, this::lowerAgent);
    results = lower.lookup("results", Type.UNKNOWN, this::findResult);
    order = lower.lookup("order", true, this::findOrder);
    registry = lower.lookup("registry", Map.of(), key -> readRegistry());
    declared = lower.lookup("declared", false, agents::containsKey);
    conditional = lower.lookup("conditional", true, this::hasCondition);
    ids = lower.lookup("ids", List.of(), scope -> List.copyOf(list(scope).steps.keySet()));
    meant = lower.lookup("meant", "", this::findMeant);
    mentions =
        lower.lookup(
            "mentions", true, name -> lower.text().indexOf(name) != lower.text().lastIndexOf(name));
  }

  /** Notes a list of steps. All lists are noted before any step is lowered. */
  public void note(String scope, List<ZenflowStep> steps, boolean whole) {
    StepList list = new StepList();
    list.complete = whole;
    lists.put(scope, list);
    for (ZenflowStep step : steps) {
      list.complete &= !step.id().isEmpty();
      list.steps.putIfAbsent(step.id(), step);
      usedAgents.add(step.agent());
      if (scope.isEmpty()) {
        usedIncludes.add(step.include());
      }
      Optional<Section> loop = step.loop();
      if (loop.isPresent()) {
        usedAgents.add(loop.get().text("untilAgent"));
      }
    }
  }

  public boolean usesInclude(String name) {
    return usedIncludes.contains(name);
  }

  public AgentSectionCheck.Role role(String agent) {
    return roles.get(agent);
  }

  public boolean hasAgent(String name) {
    return declared.get(name);
  }

  public List<String> ids(String scope) {
    return ids.get(scope);
  }

  public boolean canBeSkipped(String scope, String id) {
    return conditional.get(scope + '\n' + id);
  }

  /** The type of a step's {@code result}, or {@link #ABSENT}. */
  public Type result(String scope, String id) {
    return results.get(scope + '\n' + id);
  }

  public boolean isAncestor(String scope, String ancestor, String step) {
    return order.get(scope + '\n' + ancestor + '\n' + step);
  }

  /** Whether {@code id} is what a misspelt name among these dependencies stands for. */
  public boolean isMeant(String scope, List<String> dependencies, String id) {
    for (String name : dependencies) {
      if (meant.get(scope + '\n' + name).equals(id)) {
        return true;
      }
    }
    return false;
  }

  public Set<String> handedDown() {
    return ParentWorkflows.inheritedSteps(lower);
  }

  /** The {@code includes} of the file. */
  public Map<String, String> registry() {
    return registry.get("");
  }

  /** Whether the file's text has this name more than once. */
  public boolean isMentionedAgain(String name) {
    return mentions.get(name);
  }

  /** The result of the last step that completes, which stands for its list. */
  public Type lastResult(String scope, List<ZenflowStep> steps) {
    List<Type> possible = new ArrayList<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      possible.add(result(scope, steps.get(i).id()));
      if (!steps.get(i).keys().has("condition")) {
        break;
      }
    }
    return Type.union(possible);
  }

  private AgentSectionCheck.Role lowerAgent(String name) {
    Entry entry = agents.get(name);
    if (entry == null) {
      return AgentSectionCheck.Role.UNKNOWN;
    }
    boolean used = usedAgents.contains(name);
    boolean json = workflow.keys().json();
    return lower.unit(
        "agent " + name, entry, used, () -> AgentSectionCheck.lower(lower, entry, json, used));
  }

  private StepList list(String scope) {
    StepList list = lists.get(scope);
    return list == null ? new StepList() : list;
  }

  private String findMeant(String key) {
    int cut = key.indexOf('\n');
    return list(key.substring(0, cut)).meant(key.substring(cut + 1));
  }

  private Boolean hasCondition(String key) {
    int cut = key.indexOf('\n');
    ZenflowStep step = list(key.substring(0, cut)).steps.get(key.substring(cut + 1));
    return step == null || step.keys().has("condition");
  }

  private Type findResult(String key) {
    int cut = key.indexOf('\n');
    String scope = key.substring(0, cut);
    ZenflowStep step = list(scope).steps.get(key.substring(cut + 1));
    if (step == null) {
      return list(scope).complete ? ABSENT : Type.UNKNOWN;
    }
    Optional<Section> loop = step.loop();
    if (step.keys().isDamaged(ZenflowKeys.STEP)
        || (loop.isPresent() && (!scope.isEmpty() || loop.get().isDamaged(ZenflowKeys.LOOP)))) {
      return Type.UNKNOWN;
    } else if (!step.include().isEmpty()) {
      String written = scope.isEmpty() ? registry().get(step.include()) : null;
      return IncludeStepCheck.load(lower, written == null ? step.include() : written)
              instanceof Included.Loaded loaded
          ? ResultTypes.include(step.id(), loaded.analysis().model())
          : Type.UNKNOWN;
    } else if (step.isForEach()) {
      return ResultTypes.forEach(LoopSectionCheck.listedItems(step));
    }
    return loop.isPresent() ? bodyResult(step.id(), step) : ownResult(step);
  }

  /** The result of one round of a repeated step. */
  public Type bodyResult(String innerScope, ZenflowStep step) {
    List<ZenflowStep> inner = step.innerSteps();
    return inner.isEmpty() ? ownResult(step) : lastResult(innerScope, inner);
  }

  private Type ownResult(ZenflowStep step) {
    return step.agent().isEmpty() ? ResultTypes.NONE : role(step.agent()).result();
  }

  private Boolean findOrder(String key) {
    String[] parts = key.split("\n", 3);
    StepList list = list(parts[0]);
    if (list.ancestry == null) {
      Map<String, List<String>> needs = new LinkedHashMap<>();
      for (ZenflowStep step : list.steps.values()) {
        List<String> names = StepCheck.dependencyNames(step);
        names.replaceAll(list::meant);
        needs.put(step.id(), names);
      }
      list.ancestry = new Ancestry(needs);
    }
    return list.ancestry.isAncestor(parts[1], parts[2]);
  }

  private Map<String, String> readRegistry() {
    Map<String, String> paths = new LinkedHashMap<>();
    for (Entry entry : workflow.keys().entries("includes")) {
      if (entry.value() instanceof Scalar path) {
        paths.put(entry.name(), path.text());
      }
    }
    return paths;
  }
}
