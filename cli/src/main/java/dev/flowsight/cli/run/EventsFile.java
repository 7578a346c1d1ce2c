package dev.flowsight.cli.run;

import dev.flowsight.cli.terminal.ResultStream;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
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
  private final Consumer<String> onLoss;

  private EventsFile(@Nullable PrintStream out, boolean own, Consumer<String> onLoss) {
    this.out = out;
    this.own = own;
    this.onLoss = onLoss;
  }

  /** At the end, {@code onLoss} hears why the file is incomplete. Stdout is not its concern. */
  static EventsFile open(Terminal terminal, @Nullable String name, Consumer<String> onLoss) {
    if (name == null || name.equals("-")) {
      return new EventsFile(name == null ? null : terminal.out(), false, onLoss);
    }
    try {
      File file = RunStore.privateFile(terminal.path(name)).toFile();
      return new EventsFile(ResultStream.to(new FileOutputStream(file)), true, onLoss);
    } catch (IOException e) {
      throw new UsageError("cannot write the events: " + RunFailure.of(e).message());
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
      ResultStream.loss(out).ifPresent(onLoss);
    }
  }
}
