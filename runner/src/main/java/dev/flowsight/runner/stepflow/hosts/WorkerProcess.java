package dev.flowsight.runner.stepflow.hosts;

import dev.flowsight.runner.processes.Child;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;

/** A plugin's process. It remembers its last words, to say why it died. */
public final class WorkerProcess {
  private static final int REMEMBERED_LINES = 8;
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final String plugin;
  private final Child child;
  private final Thread errorReader;
  private final Deque<String> lastLines = new ArrayDeque<>();
  private final ByteArrayOutputStream unfinished = new ByteArrayOutputStream();
  private final RunServices services;

  public WorkerProcess(WorkerLaunch launch, RunServices services) throws ComponentError {
    this.plugin = launch.plugin();
    this.services = services;
    ProcessBuilder builder =
        new ProcessBuilder(new ArrayList<>(launch.command())).directory(launch.folder().toFile());
    builder.environment().clear();
    builder.environment().putAll(launch.env());
    try {
      child = launch.children().start(builder).endTogether();
    } catch (IOException e) {
      throw ComponentError.unreachable("plugin \"" + plugin + "\" cannot start: " + e.getMessage());
    }
    errorReader =
        background(
            () ->
                readLines(
                    child.process().getErrorStream(), new ByteArrayOutputStream(), this::log));
  }

  /** Hands over each line of stdout on another thread, then calls {@code atEnd}. */
  public void readOutput(Consumer<String> lines, Runnable atEnd) {
    background(
        () -> {
          try {
            readLines(child.stdout(), unfinished, lines);
          } finally {
            atEnd.run();
          }
        });
  }

  /** How much of a line of stdout has come without its end. */
  public long unfinishedBytes() {
    return unfinished.size();
  }

  public void log(String line) {
    synchronized (lastLines) {
      // The SDK logs each task as lines of JSON, which would crowd out the reason.
      if (!line.startsWith("{\"timestamp\"") || line.contains("\"level\": \"CRITICAL\"")) {
        lastLines.addLast(line);
      }
      if (lastLines.size() > REMEMBERED_LINES) {
        lastLines.removeFirst();
      }
    }
    services.log(plugin, line);
  }

  private static void readLines(
      InputStream stream, ByteArrayOutputStream line, Consumer<String> lines) {
    byte[] buffer = new byte[1 << 16];
    try (stream) {
      for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
        int start = 0;
        for (int i = 0; i < count; i++) {
          if (buffer[i] == '\n') {
            line.write(buffer, start, i - start);
            String text = line.toString(StandardCharsets.UTF_8);
            line.reset();
            lines.accept(text.stripTrailing());
            start = i + 1;
          }
        }
        line.write(buffer, start, count - start);
      }
    } catch (IOException closed) {
      // Stopping the process closes its pipes, which ends them as well as EOF does.
    }
    if (line.size() > 0) {
      lines.accept(line.toString(StandardCharsets.UTF_8));
    }
  }

  public static Thread background(Runnable work) {
    Thread thread = new Thread(work, "stepflow-plugin");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  public synchronized void send(String line) throws IOException {
    child.stdin().write((line + "\n").getBytes(StandardCharsets.UTF_8));
    child.stdin().flush();
  }

  public boolean isAlive() {
    return child.process().isAlive();
  }

  public void onExit(Runnable action) {
    child.process().onExit().thenRunAsync(action, WorkerProcess::background);
  }

  /** Why the process no longer answers: its exit code and what it last printed. */
  public ComponentError death() {
    Optional<Integer> code = child.exitCode();
    try {
      errorReader.join(code.isPresent() ? GRACE.toMillis() : 1);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    String how = code.map(number -> "exited with code " + number).orElse("hung up");
    synchronized (lastLines) {
      String words = lastLines.isEmpty() ? "" : ":\n" + String.join("\n", lastLines);
      return ComponentError.unreachable("plugin \"" + plugin + "\" " + how + words);
    }
  }

  /** Asks the process and its children to end, runs {@code nudge}, and kills what is left. */
  public void stop(Runnable nudge) {
    child.terminate();
    nudge.run();
    child.stop(GRACE);
  }
}
