package dev.flowsight.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.cli.terminal.Refusal;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.store.RunStore;
import dev.flowsight.typecheck.values.Json;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code --events}: one JSON object a line, written as it happens. */
final class EventsFile implements Consumer<Event>, AutoCloseable {
  private final @Nullable PrintStream out;
  private final boolean own;
  private final Screen screen;

  private EventsFile(@Nullable PrintStream out, boolean own, Screen screen) {
    this.out = out;
    this.own = own;
    this.screen = screen;
  }

  static EventsFile open(Terminal terminal, @Nullable String name, Screen screen) {
    if (name == null || name.equals("-")) {
      return new EventsFile(name == null ? null : terminal.out(), false, screen);
    }
    try {
      File file = RunStore.privateFile(terminal.path(name)).toFile();
      return new EventsFile(
          new PrintStream(new FileOutputStream(file), false, UTF_8), true, screen);
    } catch (IOException e) {
      throw new Refusal("cannot write the events: " + RunFailure.of(e).message());
    }
  }

  @Override
  public void accept(Event event) {
    if (out != null) {
      out.print(Json.compact(event.toValue()) + "\n");
      out.flush();
    }
  }

  @Override
  public void close() {
    if (out != null && own) {
      out.close();
      if (out.checkError()) {
        screen.line("flowsight: some events could not be written");
      }
    }
  }
}
