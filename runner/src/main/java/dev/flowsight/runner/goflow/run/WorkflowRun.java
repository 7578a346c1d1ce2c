package dev.flowsight.runner.goflow.run;

import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.goflow.hosts.BackendChoice;
import dev.flowsight.runner.goflow.hosts.CopilotBackend;
import dev.flowsight.runner.goflow.hosts.ModelBackend;
import dev.flowsight.runner.goflow.hosts.PromptBackend;
import dev.flowsight.runner.goflow.hosts.SharedMemory;
import dev.flowsight.runner.goflow.output.Audit;
import dev.flowsight.runner.goflow.output.ResultReport;
import dev.flowsight.runner.goflow.output.StreamLog;
import dev.flowsight.runner.goflow.plan.Plan;
import dev.flowsight.runner.goflow.values.OutputTruncation;
import dev.flowsight.runner.goflow.values.PromptFiller;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.goflow.syntax.ReportSettings;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.GoText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One run of a workflow: it chooses the back end, opens the audit, runs the levels and reports. */
public final class WorkflowRun {
  private final Run run;
  private final Plan plan;

  public WorkflowRun(Run run, Plan plan) {
    this.run = run;
    this.plan = plan;
  }

  public Outcome run() {
    PromptBackend backend = BackendChoice.choose(run, plan);
    if (plan.initialMemory().isPresent() && backend instanceof CopilotBackend) {
      run.scope().warn("the copilot command cannot call read_memory or write_memory");
    }
    if (backend instanceof ModelBackend && !run.mocking()) {
      warnOfClosedFolders();
    }
    Audit audit = new Audit(run, plan);
    boolean streamed = plan.options().verbose() || Agents.of(run).options().stream();
    if (streamed && backend instanceof ModelBackend && !run.mocking()) {
      run.listen(new StreamLog(audit, plan.steps()));
    }
    LevelRun levels =
        new LevelRun(
            new StepRun.Resources(
                run, plan, backend, audit, prompts(), memory(audit), new AtomicInteger()));
    Optional<RunFailure> fatal = levels.run();
    audit.finish(fatal.isPresent() || run.scope().isCancelled(), levels.lines());
    // Whoever names an audit folder relies on it.
    Optional<RunFailure> lost =
        audit.loss().filter(why -> plan.options().auditDir().isPresent()).map(Refusal::new);
    return outcome(levels.lines(), fatal.or(() -> lost));
  }

  /** A default in the workflow could name any folder, so only the user widens the tools' reach. */
  private void warnOfClosedFolders() {
    Path workdir = Disk.FILES.real(run.options().workdir());
    for (String folder : plan.inputFolders()) {
      if (!Disk.FILES.real(Path.of(folder)).startsWith(workdir)) {
        run.scope()
            .warn(
                "the file tools cannot reach the input "
                    + folder
                    + "; name a folder that holds it with --workdir");
      }
    }
  }

  private PromptFiller prompts() {
    OutputTruncation truncation = OutputTruncation.inPrompts(plan.workflow(), plan.asDocumented());
    return new PromptFiller(
        plan.inputs(), new ConcurrentHashMap<>(), truncation, plan.asDocumented());
  }

  private @Nullable SharedMemory memory(Audit audit) {
    boolean injected = plan.workflow().config().sharedMemory().injectIntoPrompt();
    return plan.initialMemory()
        .map(text -> new SharedMemory(text, injected, audit::memory))
        .orElse(null);
  }

  private Outcome outcome(Map<String, ResultReport.Line> lines, Optional<RunFailure> fatal) {
    OutputTruncation truncation = OutputTruncation.inReport(plan.workflow(), plan.asDocumented());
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
    ReportSettings settings = plan.workflow().output();
    ResultReport report =
        ResultReport.of(plan.options().step().map(List::of).orElse(settings.steps()), shown);
    String text = report.text(settings.format());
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
}
