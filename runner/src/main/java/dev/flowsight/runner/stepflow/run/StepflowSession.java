package dev.flowsight.runner.stepflow.run;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.RunServices;
import dev.flowsight.runner.stepflow.hosts.plugins.PluginRouter;
import dev.flowsight.runner.stepflow.plan.IncludedFlowFiles;
import dev.flowsight.runner.stepflow.plan.RunnableFlow;
import dev.flowsight.runner.stepflow.plan.StepflowConfigChoice;
import dev.flowsight.runner.stepflow.values.Blob;
import dev.flowsight.runner.stepflow.values.Blobs;
import dev.flowsight.runner.stepflow.values.FlowEnding;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What all the flows of one run share: plugins, blobs and limits. */
public final class StepflowSession implements RunServices {
  private final Run run;
  private final long maxSteps;
  private final PluginRouter plugins;
  private final IncludedFlowFiles files;

  private final RunnableFlow top;
  private final @Nullable String environment;
  private final Map<Object, Analysis> imports =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final Map<Node, String> flowIds = new IdentityHashMap<>();
  private final List<RunScope> callers = new CopyOnWriteArrayList<>();
  private final AtomicLong started = new AtomicLong();
  private final AtomicLong callsBack = new AtomicLong();
  private volatile Blobs blobs;

  public StepflowSession(Run run, RunnableFlow top, @Nullable String environment)
      throws IOException {
    this.run = run;
    this.top = top;
    this.files = new IncludedFlowFiles(run);
    this.environment = environment;
    this.maxSteps = top.workflow().limits().maxSteps();
    this.blobs =
        new Blobs(
            null,
            top.workflow().limits().maxBlobBytes(),
            top.grammar().generation(),
            run.secrets());
    StepflowConfigChoice choice = new StepflowConfigChoice(run, top.grammar());
    this.plugins =
        run.scope()
            .own(
                new PluginRouter(
                    run,
                    choice.config().orElse(null),
                    top.grammar().generation(),
                    choice.placeholders(),
                    this));
    if (!run.mocking()) {
      top.steps().values().forEach(step -> step.componentPath().ifPresent(plugins::refuseUnhosted));
    }
  }

  Run run() {
    return run;
  }

  public PluginRouter plugins() {
    return plugins;
  }

  IncludedFlowFiles files() {
    return files;
  }

  /** After the last refusal, since the run's folder is made here. */
  void begin() throws IOException {
    if (run.options().isStored()) {
      blobs =
          new Blobs(
              run.folder().resolve("blobs"),
              top.workflow().limits().maxBlobBytes(),
              top.grammar().generation(),
              run.secrets());
    }
  }

  boolean mayStartStep() {
    return started.incrementAndGet() <= maxSteps;
  }

  long maxSteps() {
    return maxSteps;
  }

  /** The id under which a component can read the flow that calls it. */
  synchronized String idOf(RunnableFlow flow) throws IOException {
    String id = flowIds.get(flow.workflow().node());
    if (id == null) {
      id = blobs.putUnbounded(Blob.of(SerdeYaml.of(flow.workflow().node()), "flow"));
      flowIds.put(flow.workflow().node(), id);
    }
    return id;
  }

  @Nullable Object environment(RunnableFlow flow, String name) {
    String chosen = name.equals("current") && environment != null ? environment : name;
    List<Entry> own = Workflow.of(flow.file()).orElseThrow().environments();
    return own.stream()
        .filter(entry -> entry.name().equals(chosen) || (own.size() == 1 && name.equals("current")))
        .findFirst()
        .map(entry -> SerdeYaml.of(entry.value()))
        .orElse(null);
  }

  /** An imported flow as data. Its file is remembered, for its own imports and its places. */
  @Nullable Object imported(RunnableFlow flow, String alias) {
    Path file =
        flow.file()
            .model()
            .symbol(new SymbolId(flow.file().file(), SymbolId.Kind.INCLUDE, "", alias))
            .map(Symbol::opens)
            .orElse(null);
    if (file == null) {
      return null;
    }
    Analysis analysis = run.load(file);
    Object data = SerdeYaml.of(analysis.document().root());
    imports.put(data, analysis);
    return data;
  }

  RunnableFlow nested(RunnableFlow outer, @Nullable Object data) throws ComponentError {
    files.checkLoaded(data);
    Analysis imported = imports.get(data);
    return imported == null ? outer.nested(data) : RunnableFlow.of(run, imported).inside(outer);
  }

  /** Runs a flow once for each input, and keeps their order. */
  List<FlowEnding> runEach(
      RunnableFlow flow,
      RunScope scope,
      List<Object> inputs,
      Map<String, Object> variables,
      long atOnce) {
    FlowEnding[] endings = new FlowEnding[inputs.size()];
    AtomicInteger next = new AtomicInteger();
    List<CompletableFuture<Object>> lanes = new ArrayList<>();
    for (int lane = 0; lane < Math.min(Math.max(atOnce, 1), endings.length); lane++) {
      lanes.add(
          scope.background(
              same -> {
                for (int i = next.getAndIncrement();
                    i < endings.length;
                    i = next.getAndIncrement()) {
                  try (RunScope item = scope.nested(String.valueOf(i))) {
                    endings[i] = new WorkflowRun(this, flow, item, inputs.get(i), variables).run();
                  }
                }
                return null;
              }));
    }
    lanes.forEach(scope::await);
    return List.of(endings);
  }

  /** Notes the step that is waiting for a plugin, which may ask for a flow to be run meanwhile. */
  FlowResult calling(RunScope scope, Callable<FlowResult> call) throws Exception {
    callers.add(scope);
    try {
      return call.call();
    } finally {
      callers.remove(scope);
    }
  }

  @Override
  public List<FlowResult> evaluate(
      @Nullable Object data, List<Object> inputs, Map<String, Object> overrides)
      throws ComponentError {
    files.checkLoaded(data);
    RunnableFlow flow = top.nested(data).patched(overrides);
    // A request does not say which step it comes from, so that is known only when there is one.
    List<RunScope> waiting = List.copyOf(callers);
    RunScope owner = waiting.size() == 1 ? waiting.get(0) : run.scope();
    try (RunScope scope = owner.nested("call-" + callsBack.incrementAndGet())) {
      return runEach(flow, scope, inputs, Map.of(), WorkflowRun.AT_ONCE).stream()
          .map(FlowEnding::result)
          .toList();
    }
  }

  @Override
  public Blobs blobs() {
    return blobs;
  }

  @Override
  public void log(String plugin, String line) {
    run.scope().debug(plugin + ": " + line);
  }

  @Override
  public void note(String message) {
    run.scope().note(message);
  }
}
