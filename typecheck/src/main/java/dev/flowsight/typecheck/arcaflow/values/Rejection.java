package dev.flowsight.typecheck.arcaflow.values;

import java.util.ArrayList;
import java.util.List;

/** A value does not fit its type. */
public final class Rejection extends Exception {
  private static final long serialVersionUID = 1L;

  private final String[] path;

  Rejection(String reason) {
    this(List.of(), reason);
  }

  Rejection(List<String> path, String reason) {
    super(reason, null, false, false);
    this.path = path.toArray(new String[0]);
  }

  /** The keys and indexes that lead to the fault. */
  public List<String> path() {
    return List.of(path);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  /** The path and the reason in one line. */
  public String describe() {
    return path.length == 0 ? reason() : String.join(".", path) + ": " + reason();
  }

  Rejection under(Object key) {
    List<String> longer = new ArrayList<>(List.of(String.valueOf(key)));
    longer.addAll(path());
    return new Rejection(longer, reason());
  }
}
