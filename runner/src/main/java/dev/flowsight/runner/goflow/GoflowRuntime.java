package dev.flowsight.runner.goflow;

import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.GivenFlags;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.AgentOptions;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.go.GoText;
import dev.flowsight.runner.goflow.hosts.BackendChoice;
import dev.flowsight.runner.goflow.hosts.CopilotBackend;
import dev.flowsight.runner.goflow.hosts.ModelBackend;
import dev.flowsight.runner.goflow.hosts.PromptBackend;
import dev.flowsight.runner.goflow.hosts.SharedMemory;
import dev.flowsight.runner.goflow.output.Audit;
import dev.flowsight.runner.goflow.output.ResultReport;
import dev.flowsight.runner.goflow.output.StreamLog;
import dev.flowsight.runner.goflow.plan.PlannedStep;
import dev.flowsight.runner.goflow.plan.StepPlanner;
import dev.flowsight.runner.goflow.plan.TextInputs;
import dev.flowsight.runner.goflow.run.LevelRun;
import dev.flowsight.runner.goflow.values.OutputTruncation;
import dev.flowsight.runner.goflow.values.PromptFiller;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** goflow's {@code run}. */
public final class GoflowRuntime implements DialectRuntime {
  public static final String INPUTS = "--inputs";
  public static final String AUDIT_DIR = "--audit-dir";
  public static final String CLI = "--cli";
  public static final String INTERACTIVE = "--interactive";

  @Override
  public String dialect() {
    return "goflow";
  }

  @Override
  public List<Flag> flags() {
    List<Flag> flags = new ArrayList<>(AgentOptions.FLAGS);
    flags.add(Flag.value(INPUTS, "KEY=VALUE", "The same as --input."));
    flags.add(Flag.value(AUDIT_DIR, "DIR", "Where the audit folder goes."));
    flags.add(Flag.toggle(CLI, "Use the copilot command even if there is a provider."));
    flags.add(Flag.toggle(INTERACTIVE, "Let interactive steps ask questions."));
    return flags;
  }

  @Override
  public List<String> mockKeys() {
    return Agents.MOCK_KEYS;
  }

  @Override
  public Outcome run(Run run) {
    Workflow workflow = Workflow.read(run.analysis().document().root());
    List<PlannedStep> tasks = StepPlanner.of(run, workflow);
    PromptFiller prompts =
        new PromptFiller(
            TextInputs.read(run, workflow),
            new ConcurrentHashMap<>(),
            OutputTruncation.of(run, workflow, "config", "output"),
            run.analysis().asDocumented());
    TextInputs.check(run, workflow, tasks, prompts);
    Optional<String> initialMemory = initialMemory(run, workflow.config().memory());
    PromptBackend backend = BackendChoice.choose(run, workflow, tasks);
    if (initialMemory.isPresent() && backend instanceof CopilotBackend) {
      run.scope().warn("the copilot command cannot call read_memory or write_memory");
    }
    Audit audit = new Audit(run, workflow, prompts.inputs());
    boolean streamed =
        run.options().flags().has(GivenFlags.VERBOSE) || Agents.of(run).options().stream();
    if (streamed && backend instanceof ModelBackend && !run.mocking()) {
      run.listen(new StreamLog(audit, tasks));
    }
    boolean injected = workflow.config().memory().injected();
    SharedMemory memory =
        initialMemory.map(text -> new SharedMemory(text, injected, audit::memory)).orElse(null);

    LevelRun levels = new LevelRun(run, workflow.config(), backend, audit, prompts, memory);
    Optional<RunFailure> fatal = levels.run(tasks);
    audit.finish(fatal.isPresent() || run.scope().isCancelled(), levels.lines());
    Optional<RunFailure> lost =
        audit.loss().filter(why -> run.options().flags().has(AUDIT_DIR)).map(Refusal::new);
    return outcome(run, workflow, levels.lines(), fatal.or(() -> lost));
  }

  private static Outcome outcome(
      Run run,
      Workflow workflow,
      Map<String, ResultReport.Line> lines,
      Optional<RunFailure> fatal) {
    OutputTruncation truncation = OutputTruncation.of(run, workflow, "output");
    Map<String, ResultReport.Line> shown = new LinkedHashMap<>();
    List<String> failed = new ArrayList<>();
    lines.forEach(
        (id, line) -> {
          shown.put(id, new ResultReport.Line(line.status(), truncation.apply(line.output())));
          if (line.status() == Status.FAILED) {
            failed.add(id);
          }
        });
    failed.sort(GoText.ORDER);
    ResultReport report = ResultReport.of(workflow.reported(), shown);
    String text = report.text(workflow.format());
    if (fatal.isEmpty() && !failed.isEmpty() && !run.scope().isCancelled()) {
      run.scope()
          .warn(
              "goflow goes on after a failure in a level of several steps, so the run completed"
                  + " without "
                  + Spelling.list(failed, "and"));
    }
    Map<String, Object> fields = new LinkedHashMap<>(Agents.of(run).totals());
    fields.put("failedSteps", failed);
    return fatal
        .map(failure -> Outcome.failed(failure, report.outputs(), text))
        .orElse(Outcome.completed(report.outputs(), text))
        .withFields(fields);
  }

  /** Empty if the run has no shared memory. */
  private static Optional<String> initialMemory(Run run, Workflow.SharedMemory memory) {
    if (!run.analysis().asDocumented() || !memory.enabled()) {
      return Optional.empty();
    }
    List<String> parts = new ArrayList<>(List.of(memory.initialContent()));
    String file = memory.initialFile();
    if (!file.isEmpty()) {
      Content content = Disk.FILES.read(run.options().file().resolveSibling(file));
      if (content instanceof Content.Unreadable unreadable) {
        throw new Refusal("cannot read " + file + ": " + unreadable.reason());
      }
      parts.add(((Content.Text) content).text().stripTrailing());
    }
    parts.removeIf(String::isEmpty);
    return Optional.of(String.join("\n", parts));
  }
}
