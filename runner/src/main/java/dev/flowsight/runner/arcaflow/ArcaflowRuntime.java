package dev.flowsight.runner.arcaflow;

import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.ExpressionEvaluator;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.arcaflow.commands.InputNeeds;
import dev.flowsight.runner.arcaflow.commands.NamespaceTable;
import dev.flowsight.runner.arcaflow.commands.SchemaFetch;
import dev.flowsight.runner.arcaflow.commands.StandaloneEvaluator;
import dev.flowsight.runner.arcaflow.plan.ArcaflowOptions;
import dev.flowsight.runner.arcaflow.plan.ContextFolder;
import dev.flowsight.runner.arcaflow.plan.EngineConfigFile;
import dev.flowsight.runner.arcaflow.run.EngineRun;
import dev.flowsight.runner.inputs.InputShape;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowKeys;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Arcaflow's semantics, as engine 0.21 has them. */
public final class ArcaflowRuntime implements DialectRuntime {

  @Override
  public String dialect() {
    return ArcaflowKeys.LANGUAGE;
  }

  @Override
  public List<Flag> flags() {
    return ArcaflowOptions.flags();
  }

  /** A mock run needs no deployer, and a real one says so when it loads the plugin. */
  @Override
  public boolean startsDespite(RunOptions options, Analysis file, Finding error) {
    return error.is(Code.MISSING_DEPLOYER);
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
    return ArcaflowOptions.of(run.options()).listsNamespaces()
        ? NamespaceTable.run(run)
        : EngineRun.run(run);
  }

  @Override
  public boolean hasSchemas() {
    return true;
  }

  @Override
  public Outcome fetchSchemas(Run run) throws Exception {
    return SchemaFetch.run(run);
  }

  @Override
  public InputShape inputShape(Run run) {
    return InputNeeds.of(run);
  }

  @Override
  public Optional<Path> customaryConfig(Path workflow) {
    return EngineConfigFile.beside(workflow);
  }

  @Override
  public Optional<ExpressionEvaluator> evaluator() {
    return Optional.of(new StandaloneEvaluator());
  }
}
