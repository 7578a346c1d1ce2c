package dev.flowsight.typecheck.lowering;

import java.util.Map;

/** The steps of the last analysis of a file. It never changes, so threads may share it. */
public final class Memory {
  public static final Memory EMPTY = new Memory("", false, Map.of());

  final String text;
  final boolean plain;
  final Map<String, Unit> units;

  Memory(String text, boolean plain, Map<String, Unit> units) {
    this.plain = plain;
    this.text = text;
    this.units = units;
  }
}
