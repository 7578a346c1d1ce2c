package dev.flowsight.runner.zenflow.hosts;

import dev.flowsight.runner.ai.agents.Agent;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.agents.Conversation;
import dev.flowsight.runner.ai.models.ModelChain;
import dev.flowsight.runner.ai.tools.Parameters;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.ai.tools.ToolResult;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.runner.zenflow.plan.ZenflowOptions;
import dev.flowsight.runner.zenflow.values.StepProduct;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.GoJson;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One more conversation that follows a run: it narrates, passes messages between steps and sums up.
 * It schedules nothing, and its failure does not fail the run.
 */
public final class Coordinator {
  private static final String NAME = "coordinator";
  private static final int MOST_WAKES = 100;
  private static final int MOST_FAILURES = 3;
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);
  private static final int SHOWN_OUTPUT = 2000;

  private static final String SYSTEM_PROMPT =
      """
      You are the workflow coordinator. You watch a run that nobody attends, so never ask a question.
      Each message lists what has happened since the last one. You do not start or order the steps.
      - forward_to_agent gives a step something that it needs and does not get from its own
        dependencies: the run's context, another step's finding, or the answer to its question.
        Address a step by its id exactly as the events write it.
      - narrate, if you have it, tells the user in a sentence or two what has just happened.
      - finalize ends your work. Call it only after the workflow has finished, with a summary.
      When there is nothing to do, call no tool and say nothing.
      """;

  private final ZenflowOptions options;
  private final Agents agents;
  private final @Nullable ModelChain model;
  private final RunScope scope;
  private final Map<String, Mailbox> mailboxes = new ConcurrentHashMap<>();
  private final List<String> news = new ArrayList<>();

  /** Done once all the news so far has been dealt with. */
  private CompletableFuture<Boolean> idle = CompletableFuture.completedFuture(true);

  private boolean over;
  private volatile String summary = "";

  /** Without a model it is off, and only tells steps so. */
  public Coordinator(
      RunScope runScope, ZenflowOptions options, Agents agents, @Nullable ModelChain model) {
    this.options = options;
    this.agents = agents;
    this.model = model;
    this.scope = runScope.part();
    this.over = model == null;
  }

  public boolean isOn() {
    return model != null;
  }

  public void start(Workflow workflow) {
    if (model == null) {
      return;
    }
    List<String> ids = new ArrayList<>();
    for (ZenflowStep step : workflow.steps()) {
      ids.add(step.id());
      if (step.include().isEmpty() && step.tool().isEmpty() && step.loop().isEmpty()) {
        mailboxes.put(step.id(), new Mailbox());
      }
    }
    String context = options.userContext();
    tell(
        "workflow_start name="
            + Spelling.quote(workflow.name())
            + " steps="
            + ids
            + (context.isEmpty()
                ? ""
                : "\nThe user's context, which no step has yet:\n" + context));
    Agent agent =
        Agent.on(model)
            .system(options.instructions().after(SYSTEM_PROMPT))
            .tools(tools())
            .maxTurns(8)
            .fields(Map.of("agent", NAME));
    scope
        .background(same -> follow(agents.talk(same, agent)))
        .whenComplete((value, thrown) -> stop());
  }

  /** Waits a while for the coordinator's last turn, and gives its summary if it has one. */
  public String finish(String status) {
    tell("workflow_end status=" + status + ". Call finalize with a summary of the outcome.");
    awaitIdle(scope);
    scope.close();
    return summary;
  }

  public Mailbox open(RunScope step) {
    if (!isOn()) {
      return new Mailbox();
    }
    Mailbox mailbox = mailboxes.computeIfAbsent(step.stepId(), id -> new Mailbox());
    mailbox.open();
    tell("step_start step=" + Spelling.quote(step.stepId()));
    return mailbox;
  }

  /** What a step has still to read. One that has asked something first waits for the answer. */
  public String lastMessages(RunScope step, Mailbox mailbox) {
    if (mailbox.takeQuestion()) {
      awaitIdle(step);
    }
    return String.join("\n\n", mailbox.drain(step));
  }

  public void close(RunScope step, Mailbox mailbox, Conversation conversation, Agent agent) {
    if (mailbox.close(new Mailbox.Ended(conversation, agent)) > 0) {
      emitDropped(step.stepId(), "target-terminal");
    }
  }

  public void ended(StepResult result, @Nullable StepProduct output) {
    String detail = output == null ? result.reason() : output.content();
    if (output != null && output.result() != null) {
      detail += "\n" + GoJson.sorted(output.result());
    }
    detail =
        detail
            .codePoints()
            .limit(SHOWN_OUTPUT)
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    tell(
        "step_end step="
            + Spelling.quote(result.fullId())
            + " status="
            + result.status().word()
            + "\n"
            + detail);
  }

  /** The tool with which a step writes to the coordinator. */
  public Tool sendMessage(RunScope step, Mailbox mailbox) {
    return Tool.inner(
        "send_message",
        "Send the workflow's coordinator a question or a finding. It may pass that on, or answer.",
        new Parameters().text("text", "The message.").schema(),
        arguments -> {
          String text = Tool.text(arguments, "text");
          if (!tell("[" + step.stepId() + "]: " + text)) {
            return ToolResult.ok("dropped: no-coordinator");
          }
          mailbox.noteQuestion();
          step.emit("message_sent", Map.of("to", NAME, "text", text));
          scope.emit("coordinator_inbox_message", Map.of("from", step.stepId(), "text", text));
          return ToolResult.ok("queued");
        });
  }

  private synchronized boolean tell(String text) {
    if (!over) {
      news.add(text);
      idle = idle.isDone() ? new CompletableFuture<>() : idle;
      notifyAll();
    }
    return !over;
  }

  /** The news, as soon as there is any; empty when the work is over. */
  private synchronized String nextNews() throws InterruptedException {
    while (news.isEmpty() && !over) {
      idle.complete(true);
      wait();
    }
    String text = over ? "" : String.join("\n\n", news);
    news.clear();
    return text;
  }

  private synchronized void stop() {
    over = true;
    idle.complete(true);
  }

  private void awaitIdle(RunScope waiting) {
    CompletableFuture<Boolean> done;
    synchronized (this) {
      done = idle.copy().completeOnTimeout(true, LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
    }
    Runnable undo = waiting.onCancel(() -> done.complete(true));
    done.join();
    undo.run();
  }

  private @Nullable Object follow(Conversation conversation) throws InterruptedException {
    int failures = 0;
    for (int wakes = 0; wakes < MOST_WAKES && failures < MOST_FAILURES; wakes++) {
      String text = nextNews();
      if (text.isEmpty()) {
        return null;
      }
      try {
        conversation.say(text);
      } catch (RunFailure e) {
        scope.check();
        if (e.isPermanent()) {
          scope.warn("the coordinator has stopped, and the run goes on: " + e.message());
          return null;
        }
        if (failures++ == 0) {
          scope.warn("the coordinator failed, and the run goes on: " + e.message());
        }
      }
    }
    scope.note("the coordinator has stopped");
    return null;
  }

  private List<Tool> tools() {
    List<Tool> tools = new ArrayList<>();
    tools.add(
        Tool.inner(
            "forward_to_agent",
            "Send a step a message. A step that has ended answers in the result of this call.",
            new Parameters()
                .text("target_step_id", "The step's id, as the events write it.")
                .text("text", "The message.")
                .optional(
                    "kind",
                    "string",
                    "info (the default), context_update, or cancel to stop the step.")
                .schema(),
            arguments ->
                forward(
                    Tool.text(arguments, "target_step_id"),
                    Tool.text(arguments, "text"),
                    "cancel".equals(arguments.get("kind")))));
    if (!options.summaryOnly()) {
      tools.add(
          Tool.inner(
              "narrate",
              "Tell the user what has just happened.",
              new Parameters().text("text", "One or two sentences.").schema(),
              arguments -> {
                scope.emit(
                    "coordinator_narration", Map.of("message", Tool.text(arguments, "text")));
                return ToolResult.ok("narrated");
              }));
    }
    tools.add(
        Tool.inner(
            "finalize",
            "End your work, once the workflow has finished.",
            new Parameters().optional("summary", "string", "The outcome, for the user.").schema(),
            arguments -> {
              summary = arguments.get("summary") instanceof String text ? text : "";
              scope.emit("coordinator_synthesis", Map.of("summary", summary));
              synchronized (this) {
                over = true;
              }
              return ToolResult.last("finalized");
            }));
    return tools;
  }

  private ToolResult forward(String target, String text, boolean stop) {
    Mailbox mailbox = mailboxes.get(target);
    if (mailbox == null) {
      emitDropped(target, "unknown-step");
      return ToolResult.error(
          "dropped: unknown-step. These steps can be addressed: "
              + new TreeSet<>(mailboxes.keySet()));
    }
    scope.emit("message_sent", Map.of("to", target, "text", text));
    if (mailbox.put(text, stop)) {
      return ToolResult.ok("queued");
    }
    Optional<Mailbox.Ended> ended = mailbox.ended();
    if (ended.isEmpty() || stop) {
      String reason = stop ? "target-terminal" : "mailbox-full";
      emitDropped(target, reason);
      return ToolResult.error("dropped: " + reason);
    }
    Map<String, ?> fields = Map.of("step", target, "from", NAME);
    scope.emit("resume_started", fields);
    try {
      Conversation again = ended.get().conversation().continued(scope, ended.get().agent());
      String reply = again.say("[" + NAME + "]: " + text).text();
      mailbox.close(new Mailbox.Ended(again, ended.get().agent()));
      scope.emit("resume_completed", fields);
      return ToolResult.ok("[" + target + "]: " + reply);
    } catch (RunFailure e) {
      scope.check();
      scope.emit("resume_failed", fields);
      scope.warn(
          "step " + Spelling.quote(target) + " did not answer the coordinator: " + e.message());
      return ToolResult.error(e.message());
    }
  }

  private void emitDropped(String target, String reason) {
    scope.emit("message_dropped", Map.of("from", NAME, "to", target, "reason", reason));
  }
}
