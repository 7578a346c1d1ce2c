package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Nests rows by their indentation. A row that fits nowhere is often not the faulty one, so each
 * nearby line is tried at each nearby column, and the move that best suits the file is taken.
 */
final class Indentation {
  private static final int LOOK_BACK = 300;
  private static final int LOOK_AHEAD = 40;
  private static final int DUPLICATE_COST = 8;

  /** An open mapping or list, which is the value of row {@code owner}. */
  private record Level(int owner, int indent, boolean list, @Nullable Level outer) {}

  /**
   * Shifts the rows {@code from} to {@code to}; {@code reach} is the next row that fits nowhere.
   */
  private record Move(int from, int to, int delta, int reach, int cost, boolean duplicate) {}

  private final YamlText source;
  private final SyntaxErrors faults;
  private final List<Row> rows;
  private final List<Level> levels = new ArrayList<>();
  private final Map<String, Integer> keysAtColumn = new HashMap<>();
  private final int unit;
  private int searches;

  private Indentation(YamlText source, List<Row> rows, SyntaxErrors faults) {
    this.source = source;
    this.rows = rows;
    this.faults = faults;
    this.unit = usualStep(rows);
  }

  /** Fills in every row's children, and returns the root. */
  static Row nest(YamlText source, List<Row> rows, SyntaxErrors faults) {
    new Indentation(source, rows, faults).nest();
    return rows.get(0);
  }

  private static int usualStep(List<Row> rows) {
    int[] votes = new int[9];
    int best = 2;
    votes[best] = 1;
    for (int i = 2; i < rows.size(); i++) {
      int step = rows.get(i).column - rows.get(i - 1).column;
      if (step > 1 && step < votes.length && rows.get(i).startsLine && rows.get(i - 1).opens()) {
        votes[step]++;
        best = votes[step] > votes[best] ? step : best;
      }
    }
    return best;
  }

  private void nest() {
    levels.add(new Level(0, -1, false, null));
    while (levels.size() < rows.size()) {
      int i = levels.size();
      Level level = place(levels.get(i - 1), i);
      if (level != null && !rows.get(i).strayTab) {
        levels.add(level);
      } else {
        mend(i);
      }
    }
    for (int i = 1; i < rows.size(); i++) {
      rows.get(levels.get(i).owner()).children.add(rows.get(i));
    }
    for (int i = rows.size() - 1; i > 0; i--) {
      Row owner = rows.get(levels.get(i).owner());
      owner.mended |= rows.get(i).mended;
      owner.end = Math.max(owner.end, rows.get(i).end);
    }
  }

  /** The level that row {@code i} joins or opens, given that of the row before; null if none. */
  private @Nullable Level place(Level current, int i) {
    Row above = rows.get(i - 1);
    Row row = rows.get(i);
    boolean flushList = row.indent == above.indent && row.isItem() && !above.isItem();
    if (above.opens() && (row.indent > above.indent || flushList)) {
      return new Level(i - 1, row.indent, row.isItem(), current);
    }
    for (Level level = current; level != null; level = level.outer()) {
      if (level.indent() == row.indent && level.list() == row.isItem()) {
        return level;
      }
      if (level.indent() < row.indent) {
        break;
      }
    }
    return null;
  }

  private void mend(int misfit) {
    Row row = rows.get(misfit);
    Move best = searches++ < SyntaxErrors.MAX ? bestMove(misfit) : null;
    row.strayTab = false;
    if ((best == null || best.duplicate()) && lacksDash(misfit)) {
      faults.add(head(row), "a list item must start with \"- \"");
      Row item = new Row(Row.Kind.ITEM, row.start, row.indent, true);
      item.guessed = true;
      item.mended = true;
      rows.add(misfit, item);
      row.indent += 2;
    } else if (best == null) {
      drop(misfit);
    } else {
      apply(best);
    }
  }

  private boolean lacksDash(int misfit) {
    Row row = rows.get(misfit);
    Level level = levels.get(misfit - 1);
    while (level != null && level.indent() > row.indent) {
      level = level.outer();
    }
    return !row.isItem()
        && searches <= SyntaxErrors.MAX
        && level != null
        && level.list()
        && level.indent() == row.indent;
  }

  private void apply(Move move) {
    Row row = rows.get(move.from());
    int spaces = Math.abs(move.delta());
    faults.add(
        head(row),
        (rows.get(move.to() - 1).start > source.lineEnd(row.start) ? "this block" : "this line")
            + " is indented "
            + (spaces == 1 ? "one space" : spaces + " spaces")
            + (move.delta() < 0 ? " too far" : " too little"));
    row.guessed = true;
    // A line between two levels may as well have been meant for the other.
    for (Level level = levels.get(move.from() - 1); level != null; level = level.outer()) {
      if (level.indent() >= 0
          && level.list() == row.isItem()
          && Math.abs(level.indent() - row.indent) < unit
          && level.indent() != row.indent + move.delta()) {
        rows.get(level.owner()).lostChild = true;
        rows.get(level.owner()).mended = true;
      }
    }
    for (int i = move.from(); i < move.to(); i++) {
      rows.get(i).indent += move.delta();
      rows.get(i).mended = true;
    }
    levels.subList(move.from(), levels.size()).clear();
  }

  private void drop(int misfit) {
    Row row = rows.get(misfit);
    faults.add(
        head(row),
        row.isItem()
            ? "a list item cannot stand here; it needs a key with no other value above it"
            : "this line is indented to match none of the keys above it");
    int end = misfit + 1;
    while (end < rows.size()
        && (faults.isFull()
            || searches > 2 * SyntaxErrors.MAX
            || rows.get(end).indent > row.indent
            || (rows.get(end).indent == row.indent && rows.get(end).isItem() == row.isItem()))) {
      end++;
    }
    rows.subList(misfit, end).clear();
    Level level = levels.get(misfit - 1);
    while (level != null) {
      Row owner = rows.get(level.owner());
      owner.mended = true;
      owner.lostChild = true;
      level = level.indent() > row.indent ? level.outer() : null;
    }
  }

  private Span head(Row row) {
    return row.name.isEmpty()
        ? source.restOfLine(row.start)
        : new Span(row.start, row.start + row.name.length());
  }

  private @Nullable Move bestMove(int misfit) {
    if (keysAtColumn.isEmpty()) {
      for (Row row : rows) {
        keysAtColumn.merge(row.column + " " + row.name, 1, Integer::sum);
      }
    }
    Set<Integer> suspects = suspects(misfit);
    int first = suspects.iterator().next();
    Move best = null;
    for (int from : suspects) {
      Row row = rows.get(from);
      for (int to : extents(from)) {
        for (int column = 0; column <= Math.min(row.indent + 24, 400); column++) {
          Move move = attempt(first, from, to, column - row.indent, misfit);
          if (move != null
              && (best == null
                  || move.reach() > best.reach()
                  || (move.reach() == best.reach() && move.cost() < best.cost()))) {
            best = move;
          }
        }
      }
    }
    return best;
  }

  /** The misfit's line, the one above, and those that began or own each open level. */
  private Set<Integer> suspects(int misfit) {
    Set<Integer> suspects = new TreeSet<>();
    suspects.add(lineOf(misfit));
    if (rows.get(misfit).strayTab) {
      return suspects;
    }
    List<Integer> others = new ArrayList<>(List.of(misfit - 1));
    Level level = levels.get(misfit - 1);
    for (; level != null && others.size() < 24; level = level.outer()) {
      others.add(level.owner());
      others.add(level.owner() + 1);
    }
    for (int other : others) {
      if (other > 0 && lineOf(other) >= misfit - LOOK_BACK && !rows.get(lineOf(other)).mended) {
        suspects.add(lineOf(other));
      }
    }
    return suspects;
  }

  private int lineOf(int index) {
    int i = index;
    while (i > 1 && !rows.get(i).startsLine) {
      i--;
    }
    return i;
  }

  /** A line may have moved alone, with what it holds, or with its neighbours below as well. */
  private Set<Integer> extents(int from) {
    Set<Integer> ends = new TreeSet<>();
    int indent = rows.get(from).indent;
    int limit = Math.min(rows.size(), from + 2 * LOOK_BACK);
    int to = from + 1;
    while (to < limit && !rows.get(to).startsLine) {
      to++;
    }
    ends.add(to);
    while (to < limit && rows.get(to).indent > indent) {
      to++;
    }
    ends.add(to);
    while (to < limit && rows.get(to).indent >= indent) {
      to++;
    }
    ends.add(to);
    return ends;
  }

  /** Judges a move by the rows from {@code first} on; null if the misfit still does not fit. */
  private @Nullable Move attempt(int first, int from, int to, int delta, int misfit) {
    shift(from, to, delta);
    int horizon = Math.min(rows.size(), misfit + LOOK_AHEAD);
    List<Level> placed = new ArrayList<>();
    Level level = levels.get(from - 1);
    while (level != null && from + placed.size() < horizon) {
      level = place(level, from + placed.size());
      if (level != null) {
        placed.add(level);
      }
    }
    int reach = from + placed.size();
    Move move = null;
    if (reach > misfit) {
      int cost = from == misfit ? 0 : 1;
      for (int i = first; i < reach; i++) {
        cost += oddness(i, i < from ? levels.get(i) : placed.get(i - from));
      }
      Row row = rows.get(from);
      cost += row.strayTab ? 0 : Math.min(Math.abs(delta), 4);
      cost += rows.get(to - 1).start > source.lineEnd(row.start) ? 3 : 0;
      if (!row.isItem()) {
        cost -= delta != 0 && keysAtColumn.containsKey(row.indent + " " + row.name) ? 2 : 0;
        cost += keysAtColumn.getOrDefault(row.column + " " + row.name, 0) > 1 && delta != 0 ? 2 : 0;
      }
      boolean duplicate = isDuplicate(from, placed);
      move = new Move(from, to, delta, reach, cost + (duplicate ? DUPLICATE_COST : 0), duplicate);
    }
    shift(from, to, -delta);
    return move;
  }

  private void shift(int from, int to, int delta) {
    for (int i = from; i < to; i++) {
      rows.get(i).indent += delta;
    }
  }

  /** How unlike the rest of the file it is for row {@code i} to stand in this level. */
  private int oddness(int i, Level level) {
    Row above = rows.get(i - 1);
    Row row = rows.get(i);
    if (level.owner() != i - 1) {
      return above.opens() && above.kind != Row.Kind.WORD ? 3 : 0;
    }
    int step = row.indent - above.indent;
    boolean usual = i == 1 ? row.indent == 0 : step == unit || step == 0 || !row.startsLine;
    return usual ? 0 : 5;
  }

  private boolean isDuplicate(int index, List<Level> placed) {
    String name = rows.get(index).name;
    int owner = placed.get(0).owner();
    for (int i = Math.max(owner + 1, index - LOOK_BACK); i < index + placed.size(); i++) {
      Level level = i < index ? levels.get(i) : placed.get(i - index);
      if (i != index && level.owner() == owner && rows.get(i).name.equals(name)) {
        return !name.isEmpty();
      }
    }
    return false;
  }
}
