package dev.flowsight.runner.zenflow;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.runner.testing.ModelServer;
import dev.flowsight.runner.testing.SeenRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs workflows against a loopback model, which answers "ok" and refuses a prompt with BOOM. */
public abstract class Rig {
  public static final String JUDGE =
      """
      agents:
        judge:
          description: Judges.
          prompt: You judge.
          resultSchema: {type: object, required: [done], properties: {done: {type: boolean}, n: {type: integer}, items: {type: array}}}
      """;

  @TempDir public Path folder;
  public final ModelServer server = new ModelServer().otherwise(Rig::plainly);

  public static CannedReply plainly(SeenRequest request) {
    return request.prompt().contains("BOOM")
        ? CannedReply.error(400, "refused")
        : request.prompt().contains("HANG") ? CannedReply.stalled() : CannedReply.text("ok");
  }

  public static CannedReply submit(String json) {
    return CannedReply.call("submit_result", json);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  public void write(String name, String text) {
    try {
      Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** With a coordinator. */
  public RunRequest coordinated(String workflow) {
    write("flow.yaml", "name: test\n" + workflow);
    Map<String, String> environment = new HashMap<>(server.env());
    environment.put("TOPIC", "caches");
    return RunRequest.of(folder.resolve("flow.yaml"))
        .dialect("zenflow")
        .directory(folder)
        .environment(environment)
        .model("compat/test")
        .stored(false);
  }

  public RunRequest request(String workflow) {
    return coordinated(workflow).quiet(true);
  }

  public List<String> prompts() {
    return server.requests().stream().map(SeenRequest::prompt).toList();
  }
}
