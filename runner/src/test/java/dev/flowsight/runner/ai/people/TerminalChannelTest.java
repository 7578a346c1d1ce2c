package dev.flowsight.runner.ai.people;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalChannelTest {
  private final StringBuffer shown = new StringBuffer();

  private People typing(InputStream keys) {
    return new People()
        .listen(
            new TerminalChannel(
                keys,
                new TerminalChannel.Screen() {
                  @Override
                  public void hold() {}

                  @Override
                  public void print(String text) {
                    shown.append(text);
                  }

                  @Override
                  public void release() {}
                }));
  }

  private People typing(String keys) {
    return typing(new ByteArrayInputStream(keys.replace(';', '\n').getBytes(UTF_8)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "APPROVAL   | ;maybe;Y;fine;  | [approve, fine]",
        "APPROVAL   | no;;            | [reject, ]",
        "PERMISSION | ;               | [reject]",
        "PERMISSION | a;              | [always]",
        "TEXT       | 2;              | [2]",
        "CHOICE     | 3;green;2;      | [blue]",
        "CHOICES    | 1,9;blue, 1, 2; | [blue, red]"
      })
  void wrongAnswersAreAskedAgain(Question.Kind kind, String keys, String answer) throws Exception {
    var question = new Question("pick", kind, "Which?", List.of("red", "blue"), null);
    assertEquals(answer, typing(keys).ask(question).orElseThrow().toString());
  }

  @Test
  void textCannotMoveTheCursor() throws Exception {
    typing("y;").ask(Question.of("s", Question.Kind.PERMISSION, "rm -r\r\u001b[2Kls"));
    assertEquals("\n[s] rm -r\uFFFD\uFFFD[2Kls\nAllow? [y/N/a] ", shown.toString());
  }

  @Test
  void endOfInputIsNoAnswer() {
    var question = Question.of("s", Question.Kind.APPROVAL, "Ship?");
    assertThrows(NobodyToAsk.class, () -> typing("").ask(question));
  }

  @Test
  void questionAfterATimeoutGetsTheNextLine() throws Exception {
    var keys = new PipedOutputStream();
    People people = typing(new PipedInputStream(keys));
    var brief = new Question("s", Question.Kind.TEXT, "Quick?", List.of(), Duration.ofMillis(1));
    assertEquals(Optional.empty(), people.ask(brief));

    people.listen(
        question -> {
          new PrintStream(keys, true, UTF_8).println("later");
          return new CompletableFuture<>();
        });
    assertEquals(
        Optional.of(List.of("later")), people.ask(Question.of("s", Question.Kind.TEXT, "Slow?")));
  }
}
