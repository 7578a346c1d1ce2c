package dev.flowsight.typecheck.zenflow.context;

import dev.flowsight.typecheck.zenflow.syntax.LoopSection;
import dev.flowsight.typecheck.zenflow.syntax.SectionKey;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The lists of steps in one file, by scope. It holds nodes, so the check of a step may reach it
 * only through {@link FileContext}.
 */
public final class StepScopes {
  /** The scope of the file's own steps. */
  public static final String TOP = "";

  private final List<ZenflowStep> topSteps;
  private final List<String> loopScopes = new ArrayList<>();
  private final Map<String, StepList> lists = new HashMap<>();
  private final Set<String> usedAgents = new HashSet<>();
  private final Set<String> usedIncludes = new HashSet<>();

  public StepScopes(Workflow workflow) {
    topSteps = workflow.steps();
    add(TOP, topSteps, workflow.stepsKey());
    Set<String> ids = new HashSet<>();
    for (ZenflowStep step : topSteps) {
      usedIncludes.add(step.include());
      // A repeated id is one fault, so each loop's steps still get a scope of their own.
      String id = step.id();
      String scope = ids.add(id) && !id.isEmpty() ? id : "#" + loopScopes.size();
      loopScopes.add(scope);
      Optional<LoopSection> loop = step.loop();
      if (loop.isPresent()) {
        add(scope, step.innerSteps(), loop.get().stepsKey());
      }
    }
  }

  private void add(String scope, List<ZenflowStep> steps, SectionKey key) {
    lists.put(scope, new StepList(steps, key.isBroken()));
    for (ZenflowStep step : steps) {
      usedAgents.add(step.agent());
      Optional<LoopSection> loop = step.loop();
      if (loop.isPresent()) {
        usedAgents.add(loop.get().untilAgent());
      }
    }
  }

  public List<ZenflowStep> topSteps() {
    return topSteps;
  }

  /** The scope of the loop's body, for the step at this place in {@link #topSteps}. */
  public String loopScope(int index) {
    return loopScopes.get(index);
  }

  public boolean usesAgent(String name) {
    return usedAgents.contains(name);
  }

  /** Only steps at the top level count, since a loop does not know {@code includes}. */
  public boolean usesInclude(String name) {
    return usedIncludes.contains(name);
  }

  StepList list(String scope) {
    StepList list = lists.get(scope);
    return list == null ? new StepList(List.of(), false) : list;
  }
}
