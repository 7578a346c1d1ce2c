package dev.flowsight.runner.scheduler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.Toy;
import dev.flowsight.runner.processes.Child;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ScheduleTest {
  @TempDir Path folder;

  private RunResult run(Toy.Body body) {
    return Toy.request(folder, body).stored(false).run();
  }

  private static Object forever(RunScope scope) throws InterruptedException {
    new CountDownLatch(1).await();
    return null;
  }

  @Test
  void tenThousandWaitingStepsHoldNoThread() {
    var threads = ConcurrentHashMap.<Thread>newKeySet();
    RunResult result =
        run(
            run -> {
              var schedule = new Schedule(run.scope(), Schedule.UNLIMITED);
              for (int i = 9_999; i >= 0; i--) {
                String before = "s" + (i - 1);
                StepSpec step = StepSpec.named("s" + i);
                schedule.when(
                    i == 0 ? List.of() : List.of(before),
                    () -> {
                      long count =
                          schedule.result(before).map(one -> (Long) one.value()).orElse(0L);
                      schedule.start(
                          step,
                          scope -> {
                            threads.add(Thread.currentThread());
                            return count + 1;
                          });
                    });
              }
              return schedule.run().get("s9999").value();
            });
    assertEquals(10_000L, result.output());
    assertTrue(threads.size() < 500, threads.size() + " threads");
  }

  @Test
  void exactlyTheLimitRunsAtOnce() {
    var three = new CyclicBarrier(3);
    var now = new AtomicInteger();
    var most = new AtomicInteger();
    RunResult result =
        run(
            run -> {
              var schedule = new Schedule(run.scope(), 3);
              for (int i = 0; i < 12; i++) {
                schedule.start(
                    StepSpec.named("s" + i),
                    scope -> {
                      most.accumulateAndGet(now.incrementAndGet(), Math::max);
                      three.await();
                      return now.decrementAndGet();
                    });
              }
              return schedule.run().size();
            });
    assertEquals(12, result.output());
    assertEquals(3, most.get());
  }

  @Test
  void retriesUntilTheWorkSucceeds() {
    Work flaky =
        scope -> {
          if (scope.attempt() < 3) {
            throw new RunFailure("attempt " + scope.attempt());
          }
          return "done";
        };
    RunResult result =
        run(
            run -> {
              run.scope().run(StepSpec.named("enough").retry(Retry.times(2)), flaky);
              return run.scope().run(StepSpec.named("short").retry(Retry.times(1)), flaky).reason();
            });
    assertEquals(Map.of("enough", "completed", "short", "failed"), result.statuses());
    assertEquals(3, result.steps().get("enough").attempts());
    assertEquals("attempt 2", result.output());
  }

  @Test
  void aTimeoutFailsItsStepUnretriedAndCancelsTheInnerOnes() {
    StepSpec outer = StepSpec.named("outer").timeout(Duration.ofMillis(200)).retry(Retry.times(5));
    RunResult result =
        run(
            run ->
                run.scope()
                    .run(
                        outer,
                        scope ->
                            scope.nested("0").run(StepSpec.named("inner"), ScheduleTest::forever))
                    .reason());
    assertEquals("timed out after 200ms", result.output());
    assertEquals(1, result.steps().get("outer").attempts());
    assertEquals(Status.FAILED, result.steps().get("outer").status());
    assertEquals(Status.CANCELLED, result.steps().get("outer/0/inner").status());
  }

  @Test
  void aStepThatIgnoresItsTimeoutIsGivenUp() {
    var never = new CompletableFuture<Object>();
    StepSpec deaf =
        StepSpec.named("deaf").timeout(Duration.ofMillis(50)).grace(Duration.ofMillis(50));
    assertEquals(
        Map.of("deaf", "failed"),
        run(run -> run.scope().run(deaf, scope -> never.join())).statuses());
    never.complete(true);
  }

  @Test
  void cancellingEndsRunningQueuedAndWaitingStepsByTheirPolicies() {
    RunResult result =
        run(
            run -> {
              RunScope part = run.scope().part();
              var schedule = new Schedule(part, 3);
              schedule.start(StepSpec.named("running"), ScheduleTest::forever);
              schedule.start(
                  StepSpec.named("strict").onCancel(StepSpec.OnCancel.FAIL), ScheduleTest::forever);
              schedule.start(
                  StepSpec.named("asked").onCancel(StepSpec.OnCancel.ASK),
                  scope -> {
                    part.cancel("abort");
                    return "finished anyway";
                  });
              schedule.start(StepSpec.named("queued"), scope -> "never");
              schedule.when(
                  List.of("running"),
                  () -> schedule.start(StepSpec.named("waiting"), scope -> "never"));
              return schedule.run().size();
            });
    assertEquals(
        Map.of(
            "running",
            "cancelled",
            "strict",
            "failed",
            "asked",
            "completed",
            "queued",
            "cancelled",
            "waiting",
            "cancelled"),
        result.statuses());
  }

  @Test
  void theRunsTimeoutExitsWith124() {
    RunResult result =
        Toy.request(folder, run -> run.scope().run(StepSpec.named("slow"), ScheduleTest::forever))
            .timeout(Duration.ofMillis(300))
            .run();
    assertEquals(124, result.exitCode());
    assertEquals("timed out after 300ms", result.error());
  }

  @Test
  void aFailureNamesItsStepAndPlace() {
    RunResult result =
        run(
            run -> {
              StepSpec step =
                  StepSpec.named("a")
                      .at(
                          run.at(
                              run.analysis().document().root().get("steps").orElseThrow().span()));
              return run.scope()
                  .run(step, scope -> Files.readString(Path.of("/no/such/file")))
                  .valueOrThrow();
            });
    assertEquals(1, result.exitCode());
    assertEquals(
        Map.of(
            "message",
            "no such file: /no/such/file",
            "step",
            "a",
            "path",
            "toy.yaml",
            "line",
            3L,
            "column",
            8L),
        result.toValue().get("error"));
  }

  @Test
  void aStepsProcessesEndWithItEvenWhenOrphanedOrDeaf() {
    RunResult result =
        run(
            run ->
                run.scope()
                    .run(
                        StepSpec.named("a"),
                        scope -> {
                          String script =
                              "trap '' TERM; (/bin/sleep 600 & echo $!); exec /bin/sleep 600";
                          Child child = scope.spawn(run.command(List.of("sh", "-c", script)));
                          long orphan =
                              Long.parseLong(child.process().inputReader(UTF_8).readLine());
                          return List.of(child.process().pid(), orphan);
                        })
                    .valueOrThrow());
    assertEquals(2, ((List<?>) result.output()).size());
    for (Object pid : (List<?>) result.output()) {
      // An orphan that nothing has reaped yet still has an id, but no command.
      while (ProcessHandle.of((Long) pid)
          .flatMap(process -> process.info().command())
          .isPresent()) {
        Thread.yield();
      }
    }
  }
}
