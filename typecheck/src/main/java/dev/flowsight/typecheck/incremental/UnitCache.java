package dev.flowsight.typecheck.incremental;

import java.util.Map;

/** The steps of the last analysis of a file. It never changes, so threads may share it. */
public final class UnitCache {
  public static final UnitCache EMPTY = new UnitCache("", false, Map.of(), Map.of());

  final String text;
  final boolean plain;
  public final Map<String, Unit> units;

  /** The same for each further pass over the file, by its name. */
  public final Map<String, UnitCache> passes;

  public UnitCache(
      String text, boolean plain, Map<String, Unit> units, Map<String, UnitCache> passes) {
    this.passes = passes;
    this.plain = plain;
    this.text = text;
    this.units = units;
  }
}
