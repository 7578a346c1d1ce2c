package dev.flowsight.typecheck.stepflow.rules;

import static dev.flowsight.typecheck.stepflow.rules.DecisionDiagram.ALWAYS;
import static dev.flowsight.typecheck.stepflow.rules.DecisionDiagram.NEVER;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * In which runs 0.13 starts each step of a flow, and in which the flow asks for it.
 *
 * <p>Before anything has run, 0.13 searches the output, and then each step that it finds, for the
 * steps that they wait for. It searches a step's input again whenever the wait is over, and the
 * output never. What it finds that late is started only if it still has to wait for a step itself.
 */
final class StartModel {
  /**
   * A step's input or the flow's output.
   *
   * @param step null for the output
   * @param searches the first one, and those that follow if only the awaited steps have ended
   * @param awaited all that those searches find
   * @param meant the search with every condition known
   */
  record Reader(
      @Nullable StepflowStep step,
      List<StepSearch> searches,
      Map<String, Integer> awaited,
      StepSearch meant) {
    StepSearch first() {
      return searches.get(0);
    }
  }

  private final DecisionDiagram logic = new DecisionDiagram();
  private final Grammar grammar;
  private final ValueOutcomes outcomes;
  private final Map<String, Reader> steps = new LinkedHashMap<>();
  private final List<Reader> readers = new ArrayList<>();
  private final Map<String, Map<String, Integer>> followers = new HashMap<>();
  private final Map<String, Integer> started;
  private final Map<String, Integer> wanted;

  StartModel(FileContext file, Workflow flow) {
    grammar = file.grammar();
    Map<String, StepflowStep> byId = flow.stepsById();
    outcomes = new ValueOutcomes(file, flow, byId, logic);
    for (StepflowStep step : byId.values()) {
      steps.put(step.id(), reader(step, step.input()));
    }
    readers.addAll(steps.values());
    readers.add(reader(null, flow.output()));
    wanted = reachable(true);
    started = withLateStarts(reachable(false));
  }

  DecisionDiagram logic() {
    return logic;
  }

  /** The steps in file order, and then the output. */
  List<Reader> readers() {
    return readers;
  }

  Optional<Reader> step(String id) {
    return Optional.ofNullable(steps.get(id));
  }

  int isStarted(Reader reader) {
    return runsOf(reader, started);
  }

  int isWanted(Reader reader) {
    return runsOf(reader, wanted);
  }

  /** The runs in which {@code later} waits for the step {@code earlier}, also through others. */
  int waitsFor(String later, String earlier) {
    Map<String, Integer> waiting = followers.get(earlier);
    if (waiting == null) {
      waiting = new HashMap<>();
      for (Map.Entry<String, Reader> step : steps.entrySet()) {
        int waits = NEVER;
        for (Map.Entry<String, Integer> need : step.getValue().awaited().entrySet()) {
          int leadsThere =
              need.getKey().equals(earlier) ? ALWAYS : waiting.getOrDefault(need.getKey(), NEVER);
          waits = logic.or(waits, logic.and(need.getValue(), leadsThere));
        }
        waiting.put(step.getKey(), waits);
      }
      followers.put(earlier, waiting);
    }
    return waiting.getOrDefault(later, NEVER);
  }

  private static int runsOf(Reader reader, Map<String, Integer> runs) {
    StepflowStep step = reader.step();
    return step == null || step.mustExecute() ? ALWAYS : runs.getOrDefault(step.id(), NEVER);
  }

  private Reader reader(@Nullable StepflowStep step, Optional<Entry> value) {
    List<StepSearch> searches = new ArrayList<>();
    Map<String, Integer> awaited = new HashMap<>();
    boolean grew = true;
    while (grew) {
      StepSearch search = search(value, id -> awaited.getOrDefault(id, NEVER));
      searches.add(search);
      grew = false;
      for (Map.Entry<String, Integer> need : search.found().entrySet()) {
        grew |= include(awaited, need.getKey(), need.getValue()) && step != null;
      }
    }
    return new Reader(step, searches, awaited, search(value, ValueOutcomes.AT_END));
  }

  private StepSearch search(Optional<Entry> value, ValueOutcomes.Progress progress) {
    return new StepSearch(grammar, logic, outcomes, progress).through(value);
  }

  /** One round is enough unless a step refers to one further down. */
  private Map<String, Integer> reachable(boolean asMeant) {
    Map<String, Integer> runs = new HashMap<>();
    boolean grew = true;
    while (grew) {
      grew = false;
      for (int i = readers.size() - 1; i >= 0; i--) {
        Reader reader = readers.get(i);
        for (StepSearch.Read read : (asMeant ? reader.meant() : reader.first()).reads()) {
          if (asMeant || !read.inDefault()) {
            grew |= include(runs, read.ref().name(), logic.and(runsOf(reader, runs), read.when()));
          }
        }
      }
    }
    return runs;
  }

  private Map<String, Integer> withLateStarts(Map<String, Integer> early) {
    Map<String, Integer> runs = new HashMap<>(early);
    for (Reader reader : steps.values()) {
      Map<String, Integer> late =
          reader.searches().size() > 1 ? reader.searches().get(1).found() : Map.of();
      for (Map.Entry<String, Integer> need : late.entrySet()) {
        Reader target = steps.get(need.getKey());
        if (target != null && runsOf(target, early) != ALWAYS) {
          int found = logic.and(runsOf(reader, early), need.getValue());
          include(runs, need.getKey(), logic.and(found, stillWaits(target, reader, early)));
        }
      }
    }
    return runs;
  }

  /** The runs in which {@code target} needs a step that cannot end before {@code reader} wakes. */
  private int stillWaits(Reader target, Reader reader, Map<String, Integer> early) {
    int waits = NEVER;
    for (Map.Entry<String, Integer> need : target.first().found().entrySet()) {
      Reader needed = steps.get(need.getKey());
      int unfinished = needed == null ? NEVER : logic.and(need.getValue(), runsOf(needed, early));
      for (Map.Entry<String, Integer> waker : reader.first().found().entrySet()) {
        unfinished =
            logic.unless(
                unfinished,
                logic.unless(waker.getValue(), waitsFor(need.getKey(), waker.getKey())));
      }
      waits = logic.or(waits, unfinished);
    }
    return waits;
  }

  /** Adds runs to a step's; true if any is new. */
  private boolean include(Map<String, Integer> runs, String id, int more) {
    int before = runs.getOrDefault(id, NEVER);
    int after = logic.or(before, more);
    runs.put(id, after);
    return after != before;
  }
}
