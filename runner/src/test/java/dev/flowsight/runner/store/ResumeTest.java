package dev.flowsight.runner.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.Toy;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.scheduler.Work;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.types.Type;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
  @TempDir Path folder;
  private final List<String> done = new CopyOnWriteArrayList<>();

  /** Steps a, b and c in a chain: each appends its word, and the word "!" fails. */
  private RunRequest chain(String... words) {
    return Toy.request(
        folder,
        run -> {
          Object text = "";
          for (int i = 0; i < words.length; i++) {
            List<Object> given = List.of(text, words[i]);
            Work work =
                scope -> {
                  done.add(scope.stepId());
                  if (given.get(1).equals("!")) {
                    throw new RunFailure("broken");
                  }
                  return given.get(0) + "" + given.get(1);
                };
            StepSpec step = StepSpec.named("abc".substring(i, i + 1));
            text = run.scope().run(step, scope -> scope.once(given, work)).valueOrThrow();
          }
          return text;
        });
  }

  private RunResult resume(RunRequest request) {
    done.clear();
    return request.resume("last").run();
  }

  private Path journal(RunResult result) {
    return folder.resolve(".flowsight/runs/" + result.runId() + "/journal.ndjson");
  }

  @Test
  void onlyWhatFailedOrChangedRunsAgain() {
    assertEquals(1, chain("x", "y", "!").run().exitCode());
    assertEquals("xyz", resume(chain("x", "y", "z")).output());
    assertEquals(List.of("c"), done);
    assertEquals("xYz", resume(chain("x", "Y", "z")).output());
    assertEquals(List.of("b", "c"), done);
  }

  @Test
  void aStepThatCompletesThoughTheRunIsCancelledIsNotRepeated() {
    Supplier<RunRequest> finishing =
        () ->
            Toy.request(
                folder,
                run -> {
                  Work work =
                      same -> {
                        run.scope().cancel("the disk is full");
                        return done.add("a");
                      };
                  return run.scope()
                      .run(
                          StepSpec.named("a").onCancel(StepSpec.OnCancel.ASK),
                          scope -> scope.once("same", work))
                      .value();
                });
    assertEquals(Map.of("a", "completed"), finishing.get().run().statuses());
    assertEquals(true, resume(finishing.get()).output());
    assertEquals(List.of(), done);
  }

  @Test
  void aJournalCutAnywhereKeepsEveryWholeResult() throws IOException {
    Path journal = journal(chain("é", "y", "z").run());
    byte[] whole = Files.readAllBytes(journal);
    int header = Files.readAllLines(journal).get(0).length() + 1;
    for (int cut = header; cut < whole.length; cut += 61) {
      Files.write(journal, Arrays.copyOf(whole, cut));
      int kept = new String(whole, 0, cut, UTF_8).split("\"record\":\"result\".*\n", -1).length - 1;
      assertEquals("éyz", resume(chain("é", "y", "z")).output());
      assertEquals(List.of("a", "b", "c").subList(kept, 3), done, "cut at " + cut);
      resume(chain("é", "y", "z"));
      assertEquals(List.of(), done, "the second resume after a cut at " + cut);
    }
  }

  @Test
  void formatOneStillOpens() throws IOException {
    Path journal =
        Files.createDirectories(folder.resolve(".flowsight/runs/old")).resolve("journal.ndjson");
    Files.writeString(
        journal,
        """
        {"record":"start","format":1,"runId":"old","timestamp":"2026-01-01T00:00:00Z","workflow":"toy.yaml","dialect":"goflow","digest":"0","mock":false}
        {"record":"result","step":"a","key":"851f7088ef6b4b4e1dcf12e2a88e2470","value":"stored"}
        """);
    assertEquals("interrupted", new RunStore(folder).read("old").status());
    assertEquals("stored", resume(chain("x")).output());
    Files.writeString(journal, "{\"record\":\"start\",\"format\":2}\n");
    assertEquals(
        "run old is stored in format 2, which needs a newer flowsight", resume(chain("x")).error());
  }

  @Test
  void valuesComeBackWithTheirTypes() {
    Object value =
        Arrays.asList(
            1L, 1.0, Double.NaN, null, Map.of(7L, "seven"), Map.of("$map", "plain"), "a\nb");
    Function<Object, RunRequest> giving =
        given ->
            Toy.request(
                folder,
                run ->
                    run.scope()
                        .run(StepSpec.named("a"), scope -> scope.once("same", same -> given))
                        .value());
    giving.apply(value).run();
    assertEquals(value, resume(giving.apply("fresh")).output());
  }

  @Test
  void callsInsideAFailedStepAreKeptUnlessTheyLedToTheFailure() {
    Function<String, RunRequest> failing =
        where ->
            Toy.request(
                folder,
                run ->
                    run.scope()
                        .run(
                            StepSpec.named("a"),
                            scope -> {
                              scope.once("first", same -> done.add("first"));
                              scope.once(
                                  "second",
                                  same ->
                                      done.add("second")
                                          && 1 / (where.equals("inside") ? 0 : 1) > 0);
                              return 1 / (where.equals("after") ? 0 : 1);
                            })
                        .valueOrThrow());
    failing.apply("inside").run();
    resume(failing.apply("after"));
    assertEquals(List.of("second"), done);
    resume(failing.apply("nowhere"));
    assertEquals(List.of("first", "second"), done);
  }

  @Test
  void aSecretIsNeverStoredYetItsStepIsNotRepeated() throws IOException {
    var events = new ArrayList<Event>();
    Supplier<RunRequest> leaking =
        () ->
            Toy.request(
                    folder,
                    run ->
                        run.scope()
                            .run(
                                StepSpec.named("a"),
                                scope ->
                                    scope.once(
                                        "same",
                                        same -> {
                                          done.add("a");
                                          scope.note("using sk-0123456789");
                                          return "Bearer sk-0123456789";
                                        }))
                            .value())
                .environment(Map.of("SOME_API_KEY", "sk-0123456789"))
                .listen(events::add);
    Path journal = journal(leaking.get().run());
    assertFalse((Files.readString(journal) + events).contains("sk-0123456789"));
    assertTrue(events.toString().contains("using ***"));
    assertEquals(
        "rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(journal)));
    assertEquals(
        "rwx------",
        PosixFilePermissions.toString(Files.getPosixFilePermissions(journal.getParent())));
    assertEquals("Bearer sk-0123456789", resume(leaking.get()).output());
    assertEquals(List.of(), done);
  }

  @Test
  void theInputIsRememberedExceptForItsSecrets() {
    Supplier<RunRequest> echo = () -> Toy.request(folder, run -> run.input(Type.UNKNOWN));
    echo.get().input("n", "3").input("password", "open sesame").run();
    assertEquals(
        "the secret input.password was not stored; give it again to resume",
        resume(echo.get()).error());
    assertEquals(
        Map.of("n", 3L, "password", "open sesame"),
        resume(echo.get().input("password", "open sesame")).output());
  }

  @Test
  void lastIsTheNewestRunOfThatFile() throws IOException {
    String first = chain("x").run().runId();
    Path other = Files.copy(folder.resolve("toy.yaml"), folder.resolve("other.yaml"));
    Supplier<RunRequest> ofOther =
        () -> RunRequest.of(other).directory(folder).runtime(new Toy(run -> "other"));
    assertTrue(resume(ofOther.get()).error().startsWith("no run of other.yaml is stored in "));

    String second = ofOther.get().run().runId();
    assertEquals(first, resume(chain("x")).runId());
    assertEquals(second, resume(ofOther.get()).runId());
  }

  @Test
  void whatCannotBeResumedIsRefused() {
    chain("x").mock(true).run();
    assertTrue(resume(chain("x")).error().endsWith("is a mock run; resume it with --mock"));
    assertTrue(chain("x").resume("../..").run().error().startsWith("no run \"../..\" is stored"));
    RunResult outer =
        Toy.request(
                folder,
                run -> {
                  run.begin(Map.of());
                  return chain("x").resume(run.id()).run().error();
                })
            .run();
    assertEquals(
        "cannot store the run: run " + outer.runId() + " is still going on", outer.output());
  }

  @Test
  void aRefusedRunLeavesNothingBehind() {
    assertEquals(2, chain("x").flag("--yolo").run().exitCode());
    assertEquals(
        2,
        Toy.request(
                folder,
                run -> {
                  throw run.badInput(List.of("n"), "too large");
                })
            .run()
            .exitCode());
    assertFalse(Files.exists(folder.resolve(".flowsight")));
  }
}
