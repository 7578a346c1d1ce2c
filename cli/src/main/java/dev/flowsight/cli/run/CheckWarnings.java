package dev.flowsight.cli.run;

import dev.flowsight.runner.events.Event;
import java.util.HashSet;
import java.util.List;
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
    if (event.type().equals(Event.CHECK_WARNING)) {
      show(event.text("code"), event.text("message"), event.text("place"), event.text("help"));
    }
  }

  void show(String code, String message, String place, String help) {
    if (shown.add(List.of(code, message, place, help))) {
      screen.line("1;33", "warning[" + code + "]", ": " + message);
      screen.line("  --> " + place);
      if (!help.isEmpty()) {
        screen.line("   = help: " + help);
      }
    }
  }
}
