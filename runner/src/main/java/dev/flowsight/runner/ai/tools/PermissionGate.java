package dev.flowsight.runner.ai.tools;

import dev.flowsight.runner.ai.people.NobodyToAsk;
import dev.flowsight.runner.ai.people.People;
import dev.flowsight.runner.ai.people.Question;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;

/** Decides each tool call of a run: by the flags, else by asking, else no. */
public final class PermissionGate {
  private final Permissions permissions;
  private final People people;
  private final Set<String> always = ConcurrentHashMap.newKeySet();
  // Held until an "always" is noted, so that the calls queued behind it are not asked about.
  private final ReentrantLock asking = new ReentrantLock(true);

  public PermissionGate(Permissions permissions, People people) {
    this.permissions = permissions;
    this.people = people;
  }

  /** Whether no call of this tool could be allowed. */
  public boolean alwaysRefuses(String tool) {
    Permissions.Verdict verdict = permissions.verdict(tool);
    return verdict == Permissions.Verdict.REFUSE
        || (verdict == Permissions.Verdict.ASK && !people.arePresent());
  }

  /** Why the call may not go ahead, or empty if it may. */
  public Optional<String> refusal(String step, String tool, String arguments)
      throws InterruptedException {
    return switch (permissions.verdict(tool)) {
      case ALLOW -> Optional.empty();
      case REFUSE -> Optional.of("permission denied: this run does not allow " + tool);
      case ASK -> always.contains(tool) ? Optional.empty() : ask(step, tool, arguments);
    };
  }

  private Optional<String> ask(String step, String tool, String arguments)
      throws InterruptedException {
    asking.lockInterruptibly();
    try {
      if (always.contains(tool)) {
        return Optional.empty();
      }
      String text = "wants to call " + tool + " " + arguments;
      List<String> answer =
          people.ask(Question.of(step, Question.Kind.PERMISSION, text)).orElse(List.of());
      if (answer.contains(Question.ALWAYS)) {
        always.add(tool);
      } else if (!answer.contains(Question.APPROVE)) {
        return Optional.of("permission denied: the user refused this call of " + tool);
      }
      return Optional.empty();
    } catch (NobodyToAsk e) {
      return Optional.of(
          "permission denied: there is nobody to ask about %s; run with --allow %s"
              .formatted(tool, tool));
    } finally {
      asking.unlock();
    }
  }
}
