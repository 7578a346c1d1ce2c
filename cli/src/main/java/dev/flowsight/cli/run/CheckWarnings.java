package dev.flowsight.cli.run;

import dev.flowsight.runner.events.Event;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Shows the warnings of the check before a run, each once however many runs there are. */
final class CheckWarnings implements Consumer<Event> {
  private final Screen screen;
  private final Set<Object> shown = new HashSet<>();

  CheckWarnings(Screen screen) {
    this.screen = screen;
  }

  @Override
  public void accept(Event event) {
    if (event.type().equals(Event.CHECK_WARNING) && shown.add(event.fields())) {
      screen.line("1;33", "warning[" + event.text("code") + "]", ": " + event.text("message"));
      screen.line("  --> " + event.text("place"));
      if (!event.text("help").isEmpty()) {
        screen.line("   = help: " + event.text("help"));
      }
    }
  }
}
