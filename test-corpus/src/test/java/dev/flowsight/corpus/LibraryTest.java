package dev.flowsight.corpus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.Runner;
import dev.flowsight.runner.events.Event;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java entry points, as docs/library.md describes them. */
class LibraryTest {
  @TempDir Path folder;

  private static String block(String language) throws IOException {
    Matcher block =
        Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
            .matcher(Files.readString(Flowsight.ROOT.resolve("docs/library.md")));
    assertTrue(block.find(), "the page has no " + language + " block");
    return block.group(1);
  }

  private Flowsight.Result example(Path workflow) throws IOException {
    Path source = Flowsight.write(folder, "CheckAndRun.java", block("java"));
    return Flowsight.run(
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString(),
                workflow.toString())
            .directory(folder.toFile()),
        "");
  }

  @Test
  void theExamplePrintsWhatThePageShows() throws IOException {
    var result = example(Flowsight.ROOT.resolve("examples/arcaflow/local/workflow.yaml"));
    assertEquals(block("text"), result.out(), result.err());
    assertEquals(0, result.exit());
  }

  @Test
  void aRunLeavesItsRequestAsItWas() {
    Path file =
        Flowsight.write(
            folder,
            "ask.yaml",
            """
        name: ask
        inputs: {topic: {default: tides}}
        agents: {writer: {inline: {prompt: Write.}}}
        steps: [{id: draft, agent: writer, prompt: "About {{inputs.topic}}"}]
        """);
    RunRequest request = RunRequest.of(file).directory(folder).mock(true);
    new Runner(request).fetchSchemas();
    assertTrue(request.isStored());

    List<String> prompts = new ArrayList<>();
    request
        .stored(false)
        .listen(
            event -> {
              request.input("topic", "moss");
              if (event.type().equals(Event.STEP_INPUT)) {
                prompts.add(event.text("input"));
              }
            });
    request.run();
    request.run();
    assertEquals(List.of("About tides", "About moss"), prompts);
  }

  /**
   * Each line of the list is a member that a release has offered. New ones are added; none is taken
   * out.
   */
  @Test
  void everyReleasedSignatureIsStillThere() throws Exception {
    Path list = Flowsight.ROOT.resolve("test-corpus/src/test/resources/entry-points.txt");
    List<String> lost = new ArrayList<>();
    Set<String> offered = Set.of();
    String owner = "";
    for (String line : Files.readAllLines(list)) {
      if (!line.startsWith(" ")) {
        owner = line;
        offered = membersOf(Class.forName("dev.flowsight." + line));
      } else if (!offered.contains(line.strip())) {
        lost.add(owner + line);
      }
    }
    assertEquals(List.of(), lost);
  }

  private static Set<String> membersOf(Class<?> type) {
    assertTrue(Modifier.isPublic(type.getModifiers()), type + " is not public");
    Set<String> members = new TreeSet<>();
    for (var constructor : type.getConstructors()) {
      members.add("new" + parameters(constructor));
    }
    for (var method : type.getMethods()) {
      members.add(
          name(method.getGenericReturnType().getTypeName())
              + " "
              + method.getName()
              + parameters(method));
    }
    for (var field : type.getFields()) {
      members.add(name(field.getGenericType().getTypeName()) + " " + field.getName());
    }
    return members;
  }

  private static String parameters(Executable member) {
    return Arrays.stream(member.getGenericParameterTypes())
        .map(type -> name(type.getTypeName()))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static String name(String qualified) {
    return qualified.replaceAll("dev\\.flowsight\\.|java\\.(\\w+\\.)+", "");
  }
}
