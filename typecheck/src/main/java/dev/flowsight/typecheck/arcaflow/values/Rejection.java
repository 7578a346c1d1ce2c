package dev.flowsight.typecheck.arcaflow.values;

import java.util.ArrayList;
import java.util.List;

/** A value does not fit its type. */
public final class Rejection extends Exception {
  private static final long serialVersionUID = 1L;

  /** What a caller may want to say in its own words. */
  public enum Kind {
    /** The value is not of the wanted type at all. */
    WRONG_TYPE,
    /** A field's default is not a JSON value. */
    UNREADABLE_DEFAULT,
    OTHER
  }

  private final Kind kind;
  private final String[] path;

  Rejection(String reason) {
    this(Kind.OTHER, reason);
  }

  Rejection(Kind kind, String reason) {
    this(kind, List.of(), reason);
  }

  private Rejection(Kind kind, List<String> path, String reason) {
    super(reason, null, false, false);
    this.kind = kind;
    this.path = path.toArray(new String[0]);
  }

  public Kind kind() {
    return kind;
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
    return new Rejection(kind, longer, reason());
  }
}
