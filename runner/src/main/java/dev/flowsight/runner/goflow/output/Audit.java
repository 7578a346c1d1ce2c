package dev.flowsight.runner.goflow.output;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.goflow.plan.Plan;
import dev.flowsight.runner.goflow.plan.PlannedStep;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.runner.store.FolderNames;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.goflow.syntax.StepCondition;
import dev.flowsight.typecheck.goflow.syntax.StepCondition.Operator;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.goflow.values.AuditFiles;
import dev.flowsight.typecheck.values.GoJson;
import dev.flowsight.typecheck.values.GoText;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** What upstream records of a run, in its layout. Each step writes only its own files. */
public final class Audit {
  private static final DateTimeFormatter LOCAL =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssXXX", Locale.ROOT);

  private final Workflow workflow;
  private final Map<String, String> inputs;
  private final RunScope scope;
  private final OffsetDateTime started = OffsetDateTime.now(ZoneId.systemDefault());
  private final AtomicReference<String> loss = new AtomicReference<>();
  private @Nullable AuditFolder folder;

  private interface Writing {
    void into(AuditFolder folder) throws IOException;
  }

  /** A run that is not stored, such as a test, gets a folder only if it asks for one. */
  public Audit(Run run, Plan plan) {
    this.workflow = plan.workflow();
    this.inputs = plan.inputs();
    this.scope = run.scope();

    Optional<String> asked = plan.options().auditDir().filter(d -> !d.isEmpty());
    if (asked.isPresent() || run.options().isStored()) {
      open(run, asked.orElse(workflow.config().auditDir()));
    }
  }

  private void open(Run run, String directory) {
    try {
      Path parent = run.options().resolve(Path.of(directory));
      AuditFolder made = AuditFolder.create(parent, workflow.name(), started, run.secrets());
      made.writeJson(AuditFiles.RUN_RECORD, runMeta("running"));
      made.copy(run.options().file(), "workflow.yaml");
      folder = made;
    } catch (IOException | InvalidPathException e) {
      throw new Refusal("cannot make the audit folder in " + directory + ": " + reason(e));
    }
    long runs = workflow.config().auditRetention();
    if (runs > 0) {
      write(made -> made.retain(runs));
    }
  }

  private static String reason(Exception e) {
    return e instanceof FileAlreadyExistsException ? "it is a file" : RunFailure.of(e).message();
  }

  public void prompt(PlannedStep planned, String prompt) {
    write(run -> run.write(pathOf(planned) + "prompt.md", prompt));
  }

  void stream(PlannedStep planned, Map<String, ?> event) {
    write(run -> run.append(pathOf(planned) + "stream.jsonl", GoJson.compact(event) + "\n"));
  }

  public void memory(String content) {
    write(run -> run.write("memory.md", content));
  }

  /** {@code session} is empty for a skipped step. */
  public void step(PlannedStep planned, StepResult result, String session) {
    boolean skipped = result.status() == Status.SKIPPED;
    Instant end = Instant.now();
    var meta = Json.object("step_id", planned.id(), "agent", planned.step().agent());
    meta.put("agent_file", Objects.toString(planned.agent().file(), ""));
    meta.put("model", planned.models().stream().findFirst().orElse(""));
    meta.put("status", skipped || result.completed() ? result.status().word() : "failed");
    meta.put("started_at", end.minus(result.duration()).truncatedTo(ChronoUnit.SECONDS).toString());
    meta.put("completed_at", end.truncatedTo(ChronoUnit.SECONDS).toString());
    meta.put(
        "duration_seconds", skipped ? (Object) 0L : (Object) (result.duration().toNanos() / 1e9));
    meta.put("output_file", skipped ? "" : "output.md");
    boolean listed = planned.step().dependsOnNode() != null;
    meta.put("depends_on", listed ? planned.step().dependsOn() : null);
    StepCondition condition = planned.step().condition();
    if (condition != null) {
      meta.put("condition", conditionMeta(condition));
    }
    meta.put("condition_result", !skipped);
    if (!skipped) {
      meta.put("session_id", session);
    }
    if (!skipped && !result.completed()) {
      meta.put("error", result.reason());
    }
    meta.put("interactive", planned.interactive());
    if (result.completed()) {
      write(run -> run.write(pathOf(planned) + "output.md", String.valueOf(result.value())));
    }
    write(run -> run.writeJson(pathOf(planned) + "step.meta.json", meta));
  }

  private static Object conditionMeta(StepCondition condition) {
    var meta =
        Json.object("Step", condition.step(), "Contains", condition.operand(Operator.CONTAINS));
    meta.putAll(
        Json.object(
            "NotContains",
            condition.operand(Operator.NOT_CONTAINS),
            "Equals",
            condition.operand(Operator.EQUALS)));
    return meta;
  }

  /** Unlike the report, the final output is in file order and keeps ids that have no result. */
  public void finish(boolean failed, Map<String, ResultReport.Line> lines) {
    List<String> ids = workflow.output().steps();
    if (ids.isEmpty()) {
      List<String> completed = ResultReport.of(ids, lines).ids();
      ids =
          workflow.steps().stream()
              .map(GoflowStep::id)
              .filter(Set.copyOf(completed)::contains)
              .toList();
    }
    StringBuilder text = new StringBuilder();
    for (String id : ids) {
      ResultReport.Line line = lines.get(id);
      text.append("## " + id + "\n\n" + (line == null ? "" : line.output()) + "\n\n");
    }
    write(run -> run.write("final_output.md", text.toString()));
    write(run -> run.writeJson(AuditFiles.RUN_RECORD, runMeta(failed ? "failed" : "completed")));
  }

  private Map<String, ?> runMeta(String status) {
    var meta = Json.object("workflow_name", workflow.name(), "started_at", LOCAL.format(started));
    if (!status.equals("running")) {
      meta.put("completed_at", LOCAL.format(OffsetDateTime.now(started.getOffset())));
    }
    Map<String, String> sorted = new TreeMap<>(GoText.ORDER);
    sorted.putAll(inputs);
    meta.putAll(
        Json.object(
            "status", status, "inputs", sorted, "config_hash", ConfigHash.of(workflow.config())));
    return meta;
  }

  private static String pathOf(PlannedStep planned) {
    return "steps/"
        + FolderNames.of((planned.level() < 10 ? "0" : "") + planned.level() + "_" + planned.id())
        + "/";
  }

  /** Why some of the record is missing. */
  public Optional<String> loss() {
    return Optional.ofNullable(loss.get());
  }

  /** A paid answer is worth more than its audit record, so the run goes on after a failure here. */
  private void write(Writing writing) {
    try {
      if (folder != null) {
        writing.into(folder);
      }
    } catch (IOException | UncheckedIOException | InvalidPathException e) {
      String why = "the audit folder is incomplete: " + reason(e);
      if (loss.compareAndSet(null, why)) {
        scope.warn(why);
      }
    }
  }
}
