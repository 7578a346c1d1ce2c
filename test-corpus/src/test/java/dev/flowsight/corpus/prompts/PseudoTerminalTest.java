package dev.flowsight.corpus.prompts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.runner.testing.CannedReply;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Types answers on a real pseudo-terminal, which Python's {@code pty} module opens. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PseudoTerminalTest extends Commands {
  /** A build in the background ignores SIGINT and hands that down, as no terminal's shell does. */
  private static final String SPAWN =
      """
      import os, pty, signal, sys
      signal.signal(signal.SIGINT, signal.SIG_DFL)
      sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))
      """;

  private final StringBuilder screen = new StringBuilder();
  private Process process;
  private int read;

  private void open(String workflow) throws IOException {
    Flowsight.write(folder, "flow.yaml", workflow);
    ProcessBuilder builder = command("run", "flow.yaml", "--model", "compat/m");
    builder.command().addAll(0, List.of("python3", "-c", SPAWN));
    process = start(builder.redirectErrorStream(true));
  }

  private void await(String text) throws IOException {
    while (screen.indexOf(text, read) < 0) {
      int next = process.getInputStream().read();
      assertTrue(next >= 0, () -> "never shown: " + text + "\n" + screen);
      screen.append((char) next);
    }
    read = screen.length();
  }

  private void answer(String prompt, String keys) throws IOException {
    await(prompt);
    process.getOutputStream().write(keys.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  @Test
  void everyKindOfQuestionIsAnswered() throws Exception {
    server.then(CannedReply.call("write", "{\"path\": \"note.txt\", \"content\": \"hi\"}"));
    open(
        """
        pipeline:
          name: interview
          steps:
            - {name: who, action: human/input, message: Your name?}
            - {name: size, action: human/input, message: "Size, {{ who.text }}?", choices: [S, M]}
            - {name: tops, action: human/input, message: "On the {{ size.text }}?", choices: [ham, egg], multi: true}
            - {name: sure, action: human/approve, message: "Order {{ tops.text }}?"}
            - {name: cook, action: ai, tools: [Write], prompt: "{{ sure['response.json'] }}"}
        """);
    answer("> ", "Ada\n");
    await("Size, Ada?");
    answer("Choose one: ", "XL\n");
    answer("from 1 to 2", "2\n");
    await("On the M?");
    answer("commas: ", "2, ham\n");
    await("Order [\"egg\",\"ham\"]?");
    answer("[y/n] ", "y\n");
    answer("Feedback", "quickly\n");
    await("wants to call write {\"path\":\"note.txt\"");
    answer("[y/N/a] ", "y\n");
    await("run completed");

    assertEquals(0, process.waitFor());
    assertEquals("{\"approved\":true,\"feedback\":\"quickly\"}", prompts().get(0));
    assertEquals("hi", Files.readString(folder.resolve("note.txt")));
  }

  @Test
  void controlCEndsARunThatWaitsForAnAnswer() throws Exception {
    server.then(CannedReply.call("ask_user", "{\"question\": \"Which genre?\"}"));
    open(
        """
        name: story
        config: {interactive: true}
        agents: {writer: {inline: {prompt: You write.}}}
        steps: [{id: plan, agent: writer, prompt: Plan a story.}]
        """);
    answer("Which genre?", "\u0003");
    await("--resume");
    assertEquals(130, process.waitFor());
  }
}
