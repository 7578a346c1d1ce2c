package dev.flowsight.runner.zenflow.run;

import dev.flowsight.runner.ai.agents.Agent;
import dev.flowsight.runner.ai.agents.Conversation;
import dev.flowsight.runner.ai.agents.Reply;
import dev.flowsight.runner.ai.models.Attachment;
import dev.flowsight.runner.ai.models.Sampling;
import dev.flowsight.runner.ai.tools.SubmitResult;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.zenflow.hosts.Coordinator;
import dev.flowsight.runner.zenflow.hosts.Mailbox;
import dev.flowsight.runner.zenflow.values.StepProduct;
import dev.flowsight.typecheck.values.GoJson;
import dev.flowsight.typecheck.zenflow.syntax.AgentSection;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import dev.flowsight.typecheck.zenflow.values.SubmittedResultCheck;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One conversation with an agent of the workflow, up to its structured result. */
final class AgentCall {
  private static final int MOST_WAKES = 10;

  private final StepServices services;
  private final @Nullable SubmitResult submit;
  private final Agent agent;
  private final boolean canSendMessages;

  /** {@code step} holds the step's own settings; a judge has none. */
  AgentCall(StepFrame frame, Optional<AgentSection> definition, @Nullable ZenflowStep step) {
    services = frame.services();
    submit =
        definition
            .flatMap(AgentSection::resultSchema)
            .map(
                schema ->
                    new SubmitResult(
                        schema, result -> SubmittedResultCheck.problem(result, schema)))
            .orElse(null);
    int turns = definition.map(section -> section.maxTurns().orElse(0)).orElse(0);
    Agent plain =
        Agent.on(services.modelsAndTools().model(step == null ? "" : step.model(), definition))
            .system(
                services
                    .options()
                    .instructions()
                    .after(definition.map(frame.plan()::prompt).orElse("")))
            .tools(services.modelsAndTools().tools(definition))
            .maxTurns(turns > 0 ? turns : 50)
            .sampling(
                new Sampling(
                    definition.flatMap(AgentSection::temperature).orElse(null),
                    definition.flatMap(AgentSection::topP).orElse(null),
                    null));
    int retries = step == null ? frame.maxRetries() : step.maxRetries().orElse(frame.maxRetries());
    agent = retries < 0 ? plain : plain.retries(retries);
    canSendMessages = frame.depth() == 0 || services.coordinator().isOn();
  }

  StepProduct asJudge(RunScope scope, String message) {
    Conversation conversation = services.agents().talk(scope, withSubmit(agent));
    return finish(conversation, conversation.say(message));
  }

  /** The coordinator can write to a step: between its turns, or to wake it after its answer. */
  StepProduct asStep(RunScope scope, String message, List<Attachment> attachments)
      throws Exception {
    Coordinator coordinator = services.coordinator();
    Mailbox mailbox = coordinator.open(scope);
    Agent talking =
        canSendMessages ? agent.tools(List.of(coordinator.sendMessage(scope, mailbox))) : agent;
    talking = withSubmit(coordinator.isOn() ? talking.inbox(() -> mailbox.drain(scope)) : talking);
    Conversation conversation = services.agents().talk(scope, talking);
    try {
      Reply reply = conversation.say(message, attachments);
      for (int wakes = 0; coordinator.isOn() && wakes < MOST_WAKES && !submitted(); wakes++) {
        Object late =
            scope.once(
                List.of("wake", message, wakes), same -> coordinator.lastMessages(scope, mailbox));
        if (!(late instanceof String text) || text.isEmpty()) {
          break;
        }
        scope.emit("agent_wake", Map.of("cycle", wakes + 1L));
        reply = conversation.say(text);
      }
      if (submit == null && reply.ending() == Reply.Ending.TURNS) {
        scope.warn(
            "the agent was still calling tools after "
                + reply.turns()
                + " turns, so its words so far stand as the answer; maxTurns allows more");
      }
      return finish(conversation, reply);
    } catch (Mailbox.Stopped stopped) {
      return StepProduct.of("cancelled", null);
    } finally {
      coordinator.close(scope, mailbox, conversation, agent);
    }
  }

  private Agent withSubmit(Agent plain) {
    return submit == null ? plain : plain.tools(List.of(submit.tool()));
  }

  private boolean submitted() {
    return submit != null && submit.value().isPresent();
  }

  private StepProduct finish(Conversation conversation, Reply reply) {
    if (submit == null) {
      return StepProduct.of(reply.text(), null);
    }
    if (!submitted()) {
      conversation.require(
          submit.tool(), "The task is not done until you call submit_result. Call it now.", 2);
    }
    return StepProduct.of(
        reply.text(),
        GoJson.read(
            submit
                .value()
                .orElseThrow(
                    () ->
                        new RunFailure(
                            reply.ending() == Reply.Ending.TURNS
                                ? "agent exhausted "
                                    + reply.turns()
                                    + " turns without calling submit_result"
                                : "agent finished without calling submit_result"))));
  }
}
