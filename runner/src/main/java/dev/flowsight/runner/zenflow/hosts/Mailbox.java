package dev.flowsight.runner.zenflow.hosts;

import dev.flowsight.runner.ai.agents.Agent;
import dev.flowsight.runner.ai.agents.Conversation;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The coordinator's messages to one step, from before it starts until after it ends. */
public final class Mailbox {
  private static final int MOST = 10_000;

  /** Unwinds a step that the coordinator has told to stop. */
  public static final class Stopped extends RunFailure {
    private Stopped() {
      super("the coordinator stopped this step");
    }
  }

  /** What it takes to go on talking with a step that has ended. */
  record Ended(Conversation conversation, Agent agent) {}

  private final List<String> unread = new ArrayList<>();
  private boolean stopped;
  private boolean asked;
  private @Nullable Ended ended;

  /** False if the step has ended, or has too much to read. */
  synchronized boolean put(String text, boolean stop) {
    if (ended != null || unread.size() >= MOST) {
      return false;
    }
    unread.add("[coordinator]: " + text);
    stopped |= stop;
    return true;
  }

  public synchronized List<String> drain(RunScope step) {
    if (stopped) {
      throw new Stopped();
    }
    List<String> texts = List.copyOf(unread);
    unread.clear();
    texts.forEach(text -> step.emit("agent_inbox_drain", Map.of("from", "coordinator")));
    return texts;
  }

  /** Notes that the step has written to the coordinator, which may want to answer. */
  synchronized void noteQuestion() {
    asked = true;
  }

  synchronized boolean takeQuestion() {
    boolean was = asked;
    asked = false;
    return was;
  }

  /** A retry or the next round of a loop talks under the same id. */
  synchronized void open() {
    ended = null;
  }

  /** Returns how many messages stay unread. */
  synchronized int close(Ended how) {
    int left = stopped ? 0 : unread.size();
    ended = how;
    stopped = false;
    unread.clear();
    return left;
  }

  synchronized Optional<Ended> ended() {
    return Optional.ofNullable(ended);
  }
}
