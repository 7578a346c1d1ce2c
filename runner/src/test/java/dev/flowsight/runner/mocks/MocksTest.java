package dev.flowsight.runner.mocks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.Toy;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.scheduler.Work;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.types.Definitions;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MocksTest {
  private static final Type SHAPE =
      Type.struct(
          "",
          Field.required("count", new Type.Int(5L, 9L, null), ""),
          Field.required("name", Type.text(), ""));

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  /** Calls the outside three times from step "ask". */
  private RunResult run(String mocks) throws IOException {
    Work call =
        scope -> {
          if (!scope.mocking()) {
            return "the real thing";
          }
          Mock mock = scope.mock();
          return scope.once(mock.fields(), once -> once.play(mock, SHAPE));
        };
    return Toy.request(
            folder,
            run -> {
              var seen = new ArrayList<Object>();
              for (int i = 0; i < 3; i++) {
                StepResult result = run.scope().run(StepSpec.named("ask"), call);
                seen.add(result.completed() ? result.value() : result.reason());
              }
              return Json.compact(seen).replace('"', '\'');
            })
        .mockFile(Files.writeString(folder.resolve("mocks.yaml"), mocks))
        .listen(event -> notes.add(event.text("message")))
        .stored(false)
        .run();
  }

  @Test
  void aListGivesSuccessiveCallsAndItsLastEntryRepeats() throws IOException {
    assertEquals(
        "['busy',{'name':'Al','count':5},{'name':'Al','count':5}]",
        run("steps:\n  ask: [{error: busy}, {output: {name: Al}}]").output());
  }

  @Test
  void faultsInTheFileHaveAPlace() throws IOException {
    RunResult result = run("ask:\n  outptu: 1");
    assertEquals("a mock has no key \"outptu\"; did you mean \"output\"?", result.error());
    assertEquals("mocks.yaml:2:3", result.outcome().failure().place().toString());
    assertEquals(2, run("ask: [").exitCode());
    assertEquals(2, run("ask: {delay: soon}").exitCode());
  }

  @Test
  void aMockThatNoStepUsesDrawsAWarning() throws IOException {
    run("aks: {error: x}");
    assertTrue(
        notes.contains("mocks.yaml:1:1: no step used the mock \"aks\"; did you mean \"ask\"?"),
        notes.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "^\\d{3}-[A-F]{2,}$",
        "^(?:GET|PUT) /\\w+$",
        "(?i)^v\\d+\\.\\d+$",
        "^[^a-z]+$",
        "^[[:upper:]]\\pL?\\x41$",
        "^\\s*-----BEGIN CERTIFICATE-----(\\s*.*\\s*)*-----END CERTIFICATE-----\\s*$",
        "^(?P<n>[1-9][0-9]*)[KMG]b?$"
      })
  void aSampleMatchesItsPattern(String pattern) {
    String sample = (String) Samples.of(new Type.Text(null, null, pattern));
    assertTrue(com.google.re2j.Pattern.compile(pattern).matcher(sample).find(), sample);
  }

  @Test
  void aSampleKeepsToLimitsConflictsAndRecursion() {
    var definitions = new Definitions("tree");
    Type tree = new Type.Ref("Tree", definitions);
    definitions.define(
        "Tree",
        Type.struct(
            "Tree",
            Field.required("id", new Type.Text(4L, null, "^[a-z]+$"), ""),
            Field.optional("size", new Type.Real(null, 0.5, null), "").conflictsWith("colour"),
            Field.optional("colour", Type.choice("red"), ""),
            Field.required("children", Type.list(tree), "")));
    assertEquals(
        "{\"id\":\"aaaa\",\"size\":0.5,\"children\":[{\"id\":\"aaaa\",\"children\":[]}]}",
        Json.compact(Samples.of(tree)));
  }
}
