package dev.flowsight.cli.run;

import dev.flowsight.cli.terminal.Terminal;
import java.io.PrintStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stderr during a run: lines that stay and, on a terminal, one status line below them. */
final class Screen implements dev.flowsight.runner.ai.people.TerminalChannel.Screen {
  private static final String ERASE = "\r\033[K";

  private final PrintStream err;
  private final boolean live;
  private final StringBuilder held = new StringBuilder();
  private String status = "";
  private boolean statusShown;
  private boolean midLine;
  private boolean holding;

  Screen(PrintStream err, boolean live) {
    this.err = err;
    this.live = live;
  }

  boolean live() {
    return live;
  }

  boolean colour() {
    return live && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
  }

  void line(String text) {
    line("", "", text);
  }

  /** A line that starts with a word in a colour, given as an SGR code. */
  synchronized void line(String tone, String word, String text) {
    String start = colour() && !word.isEmpty() ? "\033[" + tone + "m" + word + "\033[0m" : word;
    write((midLine ? "\n" : "") + start + printable(text) + "\n");
  }

  /** Streamed text, which may stop in the middle of a line. */
  synchronized void stream(String text) {
    write(printable(text));
  }

  synchronized void status(String text) {
    String before = status;
    status = Terminal.printable(text);
    if (!status.equals(before)) {
      write("");
    }
  }

  @Override
  public synchronized void hold() {
    err.print(statusShown ? ERASE : midLine ? "\n" : "");
    statusShown = false;
    midLine = false;
    holding = true;
  }

  @Override
  public synchronized void print(String text) {
    err.print(printable(text));
    err.flush();
  }

  @Override
  public synchronized void release() {
    holding = false;
    write("");
  }

  private void write(String text) {
    held.append(text);
    midLine = text.isEmpty() ? midLine : !text.endsWith("\n");
    if (holding) {
      return;
    }
    held.insert(0, statusShown ? ERASE : "");
    statusShown = live && !midLine && !status.isEmpty();
    if (statusShown) {
      // With wrapping off, a long status stays on the one line that is erased.
      held.append("\033[?7l").append(status).append("\033[?7h");
    }
    err.print(held);
    err.flush();
    held.setLength(0);
  }

  private static String printable(String text) {
    return Stream.of(text.split("\r?\n", -1))
        .map(Terminal::printable)
        .collect(Collectors.joining("\n"));
  }
}
