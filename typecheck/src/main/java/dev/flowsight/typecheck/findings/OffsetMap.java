package dev.flowsight.typecheck.findings;

import dev.flowsight.typecheck.model.Edit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Maps offsets between a text and the same text after some edits, which are in order. */
final class OffsetMap {
  private final TreeMap<Integer, Integer> byOldEnd = new TreeMap<>(Map.of(-1, 0));
  private final TreeMap<Integer, Integer> byNewEnd = new TreeMap<>(Map.of(-1, 0));

  OffsetMap(List<Edit> edits) {
    int shift = 0;
    for (Edit edit : edits) {
      shift += edit.text().length() - edit.span().length();
      byOldEnd.put(edit.span().end(), shift);
      byNewEnd.put(edit.span().end() + shift, shift);
    }
  }

  int forward(int offset) {
    return offset + byOldEnd.floorEntry(offset).getValue();
  }

  int backward(int offset) {
    return offset - byNewEnd.floorEntry(offset).getValue();
  }
}
