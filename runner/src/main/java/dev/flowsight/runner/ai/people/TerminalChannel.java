package dev.flowsight.runner.ai.people;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Asks on a terminal. A read cannot be interrupted, so one thread reads lines, only while a
 * question is open, and hands each to the question that is open when it arrives.
 */
public final class TerminalChannel implements Channel {
  /** Lets whatever else draws on the terminal stand back while a question is open. */
  public interface Screen {
    void hold();

    void print(String text);

    void release();
  }

  private final BufferedReader in;
  private final Screen screen;
  private @Nullable TerminalDialogue dialogue;
  private CompletableFuture<List<String>> answer = new CompletableFuture<>();
  private boolean reading;

  public TerminalChannel(InputStream in, Screen screen) {
    this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
    this.screen = screen;
  }

  @Override
  public synchronized CompletableFuture<List<String>> ask(Question question) {
    TerminalDialogue asked = new TerminalDialogue(question);
    dialogue = asked;
    answer = new CompletableFuture<>();
    screen.hold();
    screen.print(asked.opening());
    answer.whenComplete((lines, failure) -> close(asked));
    if (!reading) {
      reading = true;
      Thread reader = new Thread(this::read, "terminal");
      reader.setDaemon(true);
      reader.start();
    }
    return answer;
  }

  private synchronized void close(TerminalDialogue asked) {
    if (asked.equals(dialogue)) {
      dialogue = null;
      screen.print("\n");
      screen.release();
    }
  }

  private void read() {
    boolean more = true;
    while (more) {
      try {
        more = hear(in.readLine());
      } catch (IOException e) {
        more = hear(null);
      }
    }
  }

  /** Returns whether the question needs another line. */
  private synchronized boolean hear(@Nullable String line) {
    TerminalDialogue asked = dialogue;
    if (asked != null && line == null) {
      answer.completeExceptionally(new EOFException());
    } else if (asked != null && line != null) {
      Optional<List<String>> complete = asked.hear(line.strip());
      if (complete.isEmpty()) {
        screen.print(asked.prompt());
        return true;
      }
      dialogue = null;
      screen.release();
      answer.complete(complete.get());
    }
    reading = false;
    return false;
  }
}
