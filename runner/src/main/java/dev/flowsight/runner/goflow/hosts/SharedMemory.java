package dev.flowsight.runner.goflow.hosts;

import dev.flowsight.runner.ai.tools.Parameters;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.ai.tools.ToolResult;
import dev.flowsight.runner.scheduler.RunScope;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;

/** The notes that the steps of one run share, as the published docs describe them. */
public final class SharedMemory {
  private final StringBuilder content = new StringBuilder();
  private final String initial;
  private final boolean injected;
  private final Consumer<String> onChange;

  public SharedMemory(String initial, boolean injected, Consumer<String> onChange) {
    this.initial = initial;
    this.injected = injected;
    this.onChange = onChange;
    append(initial.isEmpty() ? "" : initial + "\n");
  }

  /** A resumed step sees the memory that it saw before, so that its prompt is the same. */
  public String inject(RunScope step, String prompt) throws Exception {
    if (!injected) {
      return prompt;
    }
    Object seen = step.once(List.of("memory", prompt, initial), same -> read());
    return "".equals(seen)
        ? prompt
        : "--- Shared Memory (read-only context from other agents) ---\n"
            + seen
            + "\n--- End Shared Memory ---\n\n"
            + prompt;
  }

  public List<Tool> tools(String agent) {
    return List.of(
        Tool.inner(
            "read_memory",
            "Read all the notes that the agents of this run have shared so far.",
            new Parameters().schema(),
            arguments -> ToolResult.ok(read())),
        Tool.inner(
            "write_memory",
            "Share a note with the other agents of this run.",
            new Parameters().text("entry", "The note").schema(),
            arguments -> {
              String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
              append("[" + now + "] [" + agent + "] " + Tool.text(arguments, "entry") + "\n");
              return ToolResult.ok("ok");
            }));
  }

  private synchronized String read() {
    return content.toString();
  }

  private synchronized void append(String text) {
    content.append(text);
    onChange.accept(content.toString());
  }
}
