package dev.flowsight.corpus.prompts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Command lines from the published docs of zenflow, goflow and JigSpec. */
class DocumentedFlagsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeWorkflows() {
    Flowsight.write(folder, "zen.yaml", "name: t\nsteps: [{id: a, instructions: Say hello.}]");
    Flowsight.write(
        folder,
        "go.yaml",
        "name: t\nagents: {a: {inline: {prompt: You help.}}}\nsteps: [{id: s, agent: a, prompt: Hi.}]");
    Flowsight.write(folder, "skills/style.md", "Be brief.");
    Flowsight.write(folder, "vars", "A=1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "flow zen.yaml --max-depth 2",
        "goal x --max-depth 2 --skills skills --system-prompt Brief. --env-file vars",
        "agent x --max-concurrency 2 --skills skills --system-prompt Brief. --no-dotenv",
        "flow zen.yaml --model bedrock/anthropic.claude",
        "flow zen.yaml --model=groq/llama",
        "flow zen.yaml --model cohere/command",
        "flow zen.yaml --model vertex-anthropic/claude",
        "run -w go.yaml",
        "run -workflow=go.yaml -audit-dir audit -verbose=true -cli=false",
        "run --workflow go.yaml --streaming --step s"
      })
  void eachRuns(String words) {
    Flowsight.Result result = Flowsight.call(folder, (words + " --mock").split(" "));
    assertEquals(0, result.exit(), result.err());
    assertTrue(result.out().contains("mock output"), result.out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"version", "-v", "-version", "run -version"})
  void eachPrintsTheVersion(String words) {
    assertEquals(Flowsight.call(folder, "--version"), Flowsight.call(folder, words.split(" ")));
  }

  @Test
  void validateTakesItsFileAfterAnOption() {
    Flowsight.write(
        folder, "bad.yaml", "name: t\nsteps: [{id: a, instructions: Hi., dependsOn: [b]}]");
    assertEquals(0, Flowsight.call(folder, "validate", "--workflow", "go.yaml").exit());
    assertEquals(1, Flowsight.call(folder, "validate", "--workflow", "bad.yaml").exit());
  }

  @Test
  void severalPairsFollowOneInputOption() {
    Flowsight.write(
        folder,
        "v=2.yaml",
        """
        pipeline:
          name: t
          input: {a: string, b: string}
          steps: [{name: say, action: ai, prompt: "<{{ input.a }} {{ input.b }}>"}]
        """);
    Flowsight.Result result =
        Flowsight.call(
            folder, "run", "--input", "a=1", "b=x y", "v=2.yaml", "--mock", "--events", "-");
    assertTrue(result.out().contains("<1 x y>"), result.out() + result.err());
  }

  @Test
  void stdoutHoldsTheAnswerAsZenflowFramesIt() {
    assertEquals(
        """
        ── Final answer ─────────────────────
        mock output
        ─────────────────────────────────────
        """,
        Flowsight.call(folder, "run", "zen.yaml", "--mock").out());
  }
}
