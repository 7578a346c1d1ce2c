package dev.flowsight.runner.ai.agents;

import dev.flowsight.runner.ai.models.Attachment;
import dev.flowsight.runner.ai.models.Message;
import dev.flowsight.runner.ai.models.ModelException;
import dev.flowsight.runner.ai.models.Prompt;
import dev.flowsight.runner.ai.models.RequestListener;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.ai.tools.ToolResult;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.store.Fingerprint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The agent loop: ask the model, run the tools that it calls, and ask again. Each answer, and each
 * tool call that reaches outside, is journalled, so a resumed step replays them and goes on.
 */
public final class Conversation {
  private final Agents agents;
  private final RunScope step;
  private final Agent agent;
  private final List<Message> messages = new ArrayList<>();

  /**
   * A digest of all that was said, which names the next call in the journal. Tool results are left
   * out: those that are not replayed, such as a clock or shared memory, may differ on a resume.
   */
  private String history;

  Conversation(Agents agents, RunScope step, Agent agent) {
    this.agents = agents;
    this.step = step;
    this.agent = agent;
    this.history =
        Fingerprint.of(List.of(agent.model().name(), agent.system(), agent.sampling().toString()));
  }

  public Reply say(String text) {
    return say(text, List.of());
  }

  /** Blocks until the agent has done. Saying more carries on the same transcript. */
  public Reply say(String text, List<Attachment> attachments) {
    hear(new Message.User(text, attachments));
    return loop(agent.tools(), false, agent.maxTurns());
  }

  /** Offers only this tool, and has the model call it. An empty text adds no message. */
  public Reply require(Tool tool, String text, int turns) {
    if (!text.isEmpty()) {
      hear(new Message.User(text, List.of()));
    }
    return loop(List.of(tool), true, turns);
  }

  /** Carries this transcript on in another scope, as after its own step has ended. */
  public Conversation continued(RunScope scope, Agent other) {
    Conversation next = new Conversation(agents, scope, other);
    next.messages.addAll(messages);
    next.history = history;
    return next;
  }

  private void hear(Message.User message) {
    messages.add(message);
    List<String> files = message.attachments().stream().map(Attachment::base64).toList();
    history = Fingerprint.of(List.of(history, message.text(), files));
  }

  private Reply loop(List<Tool> tools, boolean mustCall, int turns) {
    try {
      return turns(tools, mustCall, turns);
    } catch (Exception e) {
      throw Agents.failure(step, e);
    }
  }

  private Reply turns(List<Tool> tools, boolean mustCall, int most) throws Exception {
    MockModel mock = step.mocking() ? new MockModel(step, tools) : null;
    StringBuilder text = new StringBuilder();
    String lastText = "";
    for (int turn = 1; turn <= most; turn++) {
      step.check();
      readInbox();
      Message.Answer answer = ask(tools, mustCall, mock);
      text.append(answer.text());
      lastText = answer.text().isBlank() ? lastText : answer.text();
      if (answer.calls().isEmpty()) {
        return new Reply(text.toString(), lastText, turn, Reply.Ending.ANSWERED);
      }
      boolean ends = false;
      for (Message.ToolCall call : answer.calls()) {
        ToolResult result = agents.toolbox().call(step, tools, call, history, agent.fields());
        messages.add(new Message.ToolOutput(call, result.text(), result.failed()));
        ends |= result.ends();
      }
      if (ends) {
        return new Reply(text.toString(), lastText, turn, Reply.Ending.TOOL);
      }
    }
    return new Reply(text.toString(), lastText, most, Reply.Ending.TURNS);
  }

  private void readInbox() throws Exception {
    Supplier<List<String>> inbox = agent.inbox();
    if (inbox != null
        && step.once(List.of("inbox", history), same -> inbox.get()) instanceof List<?> texts) {
      texts.forEach(text -> hear(new Message.User(String.valueOf(text), List.of())));
    }
  }

  private Message.Answer ask(List<Tool> tools, boolean mustCall, @Nullable MockModel mock)
      throws Exception {
    Prompt prompt =
        new Prompt(
            agent.system(),
            List.copyOf(messages),
            tools.stream()
                .map(t -> new Prompt.Offer(t.name(), t.description(), t.schema()))
                .toList(),
            mustCall,
            // Not a part of the history, so that a resume with a higher limit reuses whole answers.
            agent.sampling().limitedTo(agents.options().maxOutputTokens()),
            agents.options().thinking(),
            agents.options().stream());
    List<Object> offers = tools.stream().<Object>map(t -> List.of(t.name(), t.schema())).toList();
    Object fingerprint = List.of(history, offers, mustCall, mock == null ? "" : mock.nextTurn());
    Object value = step.once(fingerprint, same -> request(prompt, mock).toValue());
    Message.Answer answer = Message.Answer.fromValue((Map<?, ?>) Objects.requireNonNull(value));
    agents.count(step, answer.tokens());
    messages.add(answer);
    history = Fingerprint.of(List.of(history, answer.text(), answer.calls().toString()));
    return answer;
  }

  private Message.Answer request(Prompt prompt, @Nullable MockModel mock)
      throws InterruptedException {
    TurnEvents events = new TurnEvents(step, agent, messages.size());
    events.requested();
    try {
      Message.Answer answer =
          mock != null
              ? mock.answer(
                  agent.model().name(), prompt.stream() ? events : RequestListener.unheard())
              : agent.model().ask(prompt, agents.retries(agent), events);
      events.answered(answer);
      return answer;
    } catch (ModelException e) {
      events.endOutput();
      agents.count(step, e.tokens());
      boolean ownLimit =
          agent.sampling().maxTokens() != null && agents.options().maxOutputTokens() == null;
      throw ownLimit && e.kind() == ModelException.Kind.CUT
          ? e.adding(" or the workflow's max_tokens")
          : e;
    }
  }
}
