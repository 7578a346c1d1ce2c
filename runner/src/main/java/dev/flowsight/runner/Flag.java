package dev.flowsight.runner;

/**
 * An option of {@code run} that only some languages have. It may be repeated.
 *
 * @param label the name of its value in the help; empty for a switch
 */
public record Flag(String name, String label, String help) {
  public static Flag toggle(String name, String help) {
    return new Flag(name, "", help);
  }

  public static Flag value(String name, String label, String help) {
    return new Flag(name, label, help);
  }
}
