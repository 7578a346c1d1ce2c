package dev.flowsight.runner.arcaflow;

import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.ExpressionEvaluator;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.arcaflow.commands.StandaloneEvaluator;
import dev.flowsight.runner.arcaflow.hosts.LocalHost;
import dev.flowsight.runner.arcaflow.hosts.MockPlugin;
import dev.flowsight.runner.arcaflow.hosts.PluginLauncher;
import dev.flowsight.runner.arcaflow.hosts.PluginSchemaLoader;
import dev.flowsight.runner.arcaflow.output.ResultDocument;
import dev.flowsight.runner.arcaflow.plan.ArcaflowFile;
import dev.flowsight.runner.arcaflow.plan.ContextFolder;
import dev.flowsight.runner.arcaflow.plan.Plan;
import dev.flowsight.runner.arcaflow.run.WorkflowRun;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.arcaflow.values.Coercion;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.arcaflow.values.YamlAsText;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Arcaflow's semantics, as engine 0.21 has them. */
public final class ArcaflowRuntime implements DialectRuntime {

  public static final String CONTEXT = "--context";
  public static final String HELLO_TIMEOUT = "--hello-timeout";
  public static final String ALLOW_FILES = "--allow-files";

  @Override
  public String dialect() {
    return "arcaflow";
  }

  @Override
  public List<Flag> flags() {
    return List.of(
        Flag.value(
            CONTEXT,
            "DIR",
            "Where the paths of sub-workflows start; by default the workflow's folder."),
        Flag.value(HELLO_TIMEOUT, "TIME", "How long a plugin may take to answer; 60s by default."),
        Flag.toggle(ALLOW_FILES, "Let file!() read its files without asking."));
  }

  @Override
  public List<String> mockKeys() {
    return List.of(MockPlugin.OUTPUT_ID, MockPlugin.DEPLOY_ERROR);
  }

  /** The engine holds only the top workflow to a version. */
  @Override
  public boolean includesDespite(Finding error) {
    return error.is(Code.UNSUPPORTED_VERSION);
  }

  @Override
  public Map<Path, Content> filesAsRun(RunOptions options, Analysis workflow) {
    return ContextFolder.filesAsRun(options, workflow);
  }

  @Override
  public Outcome run(Run run) throws Exception {
    var plugins = new PluginLauncher(run);
    ArcaflowFile source = ArcaflowFile.read(run);
    source.all().stream().skip(1).forEach(inner -> run.load(inner.file()));
    var schemas = new PluginSchemaLoader(run, plugins, source);
    schemas.load();
    Plan plan = Plan.of(source, schemas);
    Object given = run.input(plan.input(), YamlAsText::ofInput);
    Object input;
    try {
      input = Coercion.convert(given == null || given.equals("") ? Map.of() : given, plan.input());
    } catch (Rejection e) {
      throw run.badInput(e.path(), e.reason());
    }
    var shared = new WorkflowRun.Shared(run, plugins, LocalHost.of(run, source));
    run.begin(Map.of());
    schemas.noteMissing();
    WorkflowRun.Result result = new WorkflowRun(shared, plan, input, run.scope()).run();
    String text = ResultDocument.of(result.id(), result.data());
    if (!source.workflow().isError(result.id())) {
      return Outcome.completed(result.data(), text).withOutputId(result.id());
    }
    RunFailure failure =
        new RunFailure("the workflow ended in its error output " + Spelling.quote(result.id()));
    return Outcome.failed(failure.at(source.output(result.id())), result.data(), text)
        .withOutputId(result.id());
  }

  @Override
  public Outcome fetchSchemas(Run run) throws Exception {
    new PluginSchemaLoader(run, new PluginLauncher(run), ArcaflowFile.read(run)).fetchAndStore();
    return Outcome.completed(null, "");
  }

  @Override
  public Optional<Path> customaryConfig(Path workflow) {
    Path config = workflow.resolveSibling("config.yaml");
    boolean deploys =
        Disk.FILES.read(config) instanceof Content.Text found
            && Yaml.parse(found.text()).root().has("deployers");
    return deploys ? Optional.of(config) : Optional.empty();
  }

  @Override
  public Optional<ExpressionEvaluator> evaluator() {
    return Optional.of(new StandaloneEvaluator());
  }
}
