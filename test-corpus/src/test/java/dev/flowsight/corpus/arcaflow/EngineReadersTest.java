package dev.flowsight.corpus.arcaflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Which YAML each engine refuses. The verdicts of go-yaml are put to the real Arcaflow engine here;
 * those of serde_yaml_ng were taken from its release 0.10.
 */
class EngineReadersTest {
  @TempDir Path folder;

  /** {@code refusedBy} has g for go-yaml, s for serde_yaml_ng and y for YAML 1.2. */
  record Sample(String refusedBy, String text) {}

  static List<Sample> samples() {
    return List.of(
        new Sample("gs", "a: b\n\t\nc: d\n"),
        new Sample("", "a: b\n \t\nc: d\n"),
        new Sample("gs", "a: \"b\"\n \t\nc: d\n"),
        new Sample("gs", "a: b\n\t# c\n"),
        new Sample("s", "# a\n\t# b\nc: d\n"),
        new Sample("", "a: b\t# c\nd:\te\n"),
        new Sample("gs", "a:\n-\tb\n"),
        new Sample("gs", "a:\n \tb\n"),
        new Sample("", "a: [b,\n\tc]\n"),
        new Sample("gs", "a: [b\n\t, c]\n"),
        new Sample("", "a: b\n \tc\n \t\n d\n"),
        new Sample("gsy", "a:\n  b: c\n  \td\n"),
        new Sample("gs", "a: |\n  \tb\n"),
        new Sample("", "a: |\n  b\n  \tc\n"),
        new Sample("", "a: |2\n  \tb\n"),
        new Sample("", "a: \"b\n\tc\"\n"),
        new Sample("g", "a: {b: http://h/p?x=1}\n"),
        new Sample("g", "a: [b, Why?]\n"),
        new Sample("", "a: http://h/p?x=1\n"),
        new Sample("gs", "a: {b: ?c}\n"),
        new Sample("", "a: [?b]\n"),
        new Sample("gs", "a: {b:[c]}\n"),
        new Sample("", "a: {\"b\":[c]}\n"),
        new Sample("s", "a: [b:]\n"),
        new Sample("sy", "a: {b: c:}\n"),
        new Sample("gs", "a: [b:?c]\n"),
        new Sample("y", "a: [cat, -]\n"),
        new Sample("g", "a: \"b\\/c\"\n"),
        new Sample("", "a: b\\/c\n"),
        new Sample("", "a: \"b\\\\/c\"\n"),
        new Sample("sy", "a: \"it\\'s\"\n"),
        new Sample("", "a: 'b\\'\n"),
        new Sample("gs", "a: \"\\ud83d\\ude80\"\n"),
        new Sample("", "a: \"\\U0001F680 \\u00e9\"\n"),
        new Sample("y", "a: \"C:\\Programs\"\n"),
        new Sample("gsy", "a: \"\\q\"\n"),
        new Sample("gs", "a: \"b\u007F\"\n"),
        new Sample("y", "a: |#note\n  b\n"),
        new Sample("", "a:\n  b: |\n      \n  c: d\n"),
        new Sample("gsy", "a:\n  b: |\n      \n    c\n"),
        new Sample("gs", "a: &größe b\n"),
        new Sample("", "a: &b_c-1 d\n"),
        new Sample("", "%YAML 1.1\n---\na: b\n"),
        new Sample("g", "%YAML 1.2\n---\na: b\n"),
        new Sample("gs", "%YAML 1.3\n---\na: b\n"),
        new Sample("gs", "%FOO\n---\na: b\n"),
        new Sample("gs", "a: |\n  b\u2028c\nd: e\n"),
        new Sample("", "a: b\u2028\n"),
        new Sample("", "a: \"b\u2028c\"\n"),
        new Sample("gs", "# a\u0085b c\nd: e\n"),
        new Sample("sy", "a: b\n---\nc: d: e\n"),
        new Sample("gsy", "a: b\n---\n@c\n"),
        new Sample("s", "\uFEFFa: b\nc: d\n"),
        new Sample("", "\uFEFF# a\nb: c\nd: e\n"));
  }

  private boolean refuses(String dialect) {
    return Flowsight.call(
            folder, "check", "--dialect", dialect, "--format", "json", "workflow.yaml")
        .out()
        .matches("(?s).*\"(yaml-syntax|encoding)\".*");
  }

  @ParameterizedTest
  @MethodSource("samples")
  void eachLanguageRefusesWhatItsReaderDoes(Sample sample) {
    Path file = Flowsight.write(folder, "workflow.yaml", sample.text());
    boolean byGo = sample.refusedBy().contains("g");
    assertEquals(
        List.of(
            byGo, byGo, byGo, sample.refusedBy().contains("s"), sample.refusedBy().contains("y")),
        Stream.of("arcaflow", "goflow", "zenflow", "stepflow", "jigspec")
            .map(this::refuses)
            .toList());
    // No sample has a step, so the engine stops before it would deploy anything.
    String said = new Rig(folder).onEngine(file).err();
    assertEquals(byGo, said.contains("(yaml: "), said);
  }

  @Test
  void aRunReadsItsInputFileAsTheEngineWould() {
    Flowsight.write(
        folder,
        "workflow.yaml",
        """
        version: v0.2.0
        input: {root: In, objects: {In: {id: In, properties: {url: {type: {type_id: string}}}}}}
        steps:
          job: {plugin: {deployment_type: image, src: "lab/kit:1"}, input: {}}
        outputs:
          success: {url: !expr $.input.url, job: !expr $.steps.job.outputs.success}
        """);
    String[] run = {"run", "workflow.yaml", "--mock", "--input-file", "input.json"};
    Flowsight.write(folder, "input.json", "{\"url\": \"a\\/b\"}");
    Flowsight.Result refused = Flowsight.call(folder, run);
    assertEquals(2, refused.exit());
    assertTrue(refused.err().contains("input.json:1:11"), refused.err());
    assertEquals(
        1, Flowsight.call(folder, "check", "--input-file", "input.json", "workflow.yaml").exit());

    Flowsight.write(folder, "input.json", "{\"url\": \"it\\'s C:\\Programs\"}");
    Flowsight.Result warned = Flowsight.call(folder, run);
    assertEquals(0, warned.exit(), warned.err());
    assertTrue(
        warned.err().contains("input.json:1:18: the engine's YAML reader reads"), warned.err());
  }
}
