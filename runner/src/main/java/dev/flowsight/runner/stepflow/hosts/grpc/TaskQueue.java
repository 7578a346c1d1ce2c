package dev.flowsight.runner.stepflow.hosts.grpc;

import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The workers that pull from one named queue, and the tasks that they owe an answer to. */
final class TaskQueue {
  /** An open {@code PullTasks} stream. */
  interface Puller {
    void assign(Map<String, Object> task);

    void end();
  }

  /** A task on its way. {@code claimed} completes with the first heartbeat, or with the answer. */
  record Task(
      Puller puller,
      CompletableFuture<Boolean> claimed,
      CompletableFuture<Map<String, Object>> answer) {}

  private final String name;
  private final Deque<Puller> pullers = new ArrayDeque<>();
  private final Map<String, Task> tasks = new HashMap<>();
  private @Nullable ComponentError broken;

  TaskQueue(String name) {
    this.name = name;
  }

  synchronized void join(Puller puller) {
    pullers.addLast(puller);
    notifyAll();
  }

  synchronized void leave(Puller puller) {
    pullers.remove(puller);
    for (Task task : List.copyOf(tasks.values())) {
      if (task.puller() == puller) {
        task.answer()
            .completeExceptionally(
                ComponentError.unreachable("the worker of queue \"" + name + "\" went away"));
      }
    }
  }

  /** Fails every task, and every later one until {@link #reopen}. */
  synchronized void fail(ComponentError why) {
    broken = why;
    failTasks(why);
    notifyAll();
  }

  synchronized void failTasks(ComponentError why) {
    List.copyOf(tasks.values()).forEach(task -> task.answer().completeExceptionally(why));
  }

  synchronized void reopen() {
    failTasks(ComponentError.unreachable("the worker of queue \"" + name + "\" went away"));
    broken = null;
    endStreams();
  }

  synchronized void endStreams() {
    pullers.forEach(Puller::end);
    pullers.clear();
  }

  synchronized @Nullable Task task(String id) {
    return tasks.get(id);
  }

  /** Gives the task to the next worker in turn and waits for its {@code CompleteTask}. */
  Map<String, Object> run(Map<String, Object> assignment, Duration queueLimit, Duration runLimit)
      throws ComponentError, InterruptedException {
    String id = UUID.randomUUID().toString();
    assignment.put("task_id", id);
    Task task = assign(id, assignment, queueLimit);
    try {
      awaitClaim(task, queueLimit);
      return ComponentError.await(
          task.answer(),
          runLimit,
          "the component did not finish in " + runLimit.toSeconds() + " s");
    } finally {
      synchronized (this) {
        tasks.remove(id);
      }
    }
  }

  private synchronized Task assign(String id, Map<String, Object> assignment, Duration limit)
      throws ComponentError, InterruptedException {
    long deadline = System.nanoTime() + limit.toNanos();
    while (broken == null && pullers.isEmpty()) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        throw new ComponentError(
            ErrorCode.TIMEOUT,
            "no worker pulled from queue \"" + name + "\" in " + limit.toSeconds() + " s");
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    if (broken != null) {
      throw broken;
    }
    Puller puller = pullers.removeFirst();
    pullers.addLast(puller);
    Task task = new Task(puller, new CompletableFuture<>(), new CompletableFuture<>());
    task.answer().whenComplete((answer, error) -> task.claimed().complete(true));
    tasks.put(id, task);
    puller.assign(assignment);
    return task;
  }

  /** A worker that is busy with other tasks is not late; one that claims nothing is. */
  private void awaitClaim(Task task, Duration limit) throws ComponentError, InterruptedException {
    while (true) {
      try {
        ComponentError.await(
            task.claimed(),
            limit,
            "no worker of queue \"" + name + "\" took the task in " + limit.toSeconds() + " s");
        return;
      } catch (ComponentError late) {
        synchronized (this) {
          if (tasks.values().stream().noneMatch(other -> other.claimed().isDone())) {
            throw late;
          }
        }
      }
    }
  }
}
