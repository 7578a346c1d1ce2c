package dev.flowsight.runner.ai.agents;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.ai.people.People;
import dev.flowsight.runner.ai.people.Question;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.testing.ModelServer;
import dev.flowsight.runner.testing.SeenRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of the languages that run prompts share: a folder and a loopback provider. */
public abstract class PromptRuns {
  @TempDir protected Path folder;
  protected final ModelServer server = new ModelServer();
  protected final List<Event> events = new CopyOnWriteArrayList<>();
  protected final List<Question> questions = new CopyOnWriteArrayList<>();
  protected final Map<String, String> env = new HashMap<>(server.env());

  @AfterEach
  void closeServer() {
    server.close();
  }

  protected RunRequest request(String workflow) {
    write("flow.yaml", workflow);
    env.putIfAbsent("PATH", System.getenv("PATH"));
    return RunRequest.of(Path.of("flow.yaml"))
        .directory(folder)
        .environment(env)
        .listen(events::add);
  }

  protected RunRequest mocked(String workflow, String mocks) {
    return request(workflow).mockFile(write("mocks.yaml", mocks));
  }

  /** A person who gives these answers in turn; the parts of one are separated by "|". */
  protected People answering(String... answers) {
    Queue<String> left = new ArrayDeque<>(List.of(answers));
    return new People()
        .listen(
            question -> {
              questions.add(question);
              return left.isEmpty()
                  ? new CompletableFuture<>()
                  : CompletableFuture.completedFuture(List.of(left.remove().split("\\|")));
            });
  }

  protected Path write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  protected List<String> warnings() {
    return events.stream()
        .filter(event -> event.text("level").equals("warning"))
        .map(event -> event.text("message"))
        .toList();
  }

  protected List<String> prompts() {
    return server.requests().stream().map(SeenRequest::prompt).toList();
  }

  protected SeenRequest lastRequest() {
    return server.requests().get(server.requests().size() - 1);
  }

  /** Every file that the run left under a folder, by its path from there. */
  protected static Map<String, String> filesUnder(Path root) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        files.put(root.relativize(file).toString(), Files.readString(file));
      }
    }
    return files;
  }

  protected static void assertHolds(String part, Object whole) {
    assertTrue(whole.toString().contains(part), whole::toString);
  }
}
