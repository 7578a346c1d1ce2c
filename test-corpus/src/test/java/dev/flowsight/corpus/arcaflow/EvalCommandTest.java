package dev.flowsight.corpus.arcaflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.corpus.Flowsight;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvalCommandTest {
  @TempDir Path folder;

  @Test
  void printsJsonInWhichAFloatKeepsItsPoint() {
    assertEquals(
        new Flowsight.Result(0, "2.0\n", ""), Flowsight.call(folder, "eval", "intToFloat(2)"));
    assertEquals("-3\n", Flowsight.call(folder, "eval", "--", "-1 + 2").out());
    assertEquals("1\n", Flowsight.call(folder, "eval", "--as-documented", "--", "-1 + 2").out());
    assertEquals(
        "[\"a\",\"é\"]\n", Flowsight.call(folder, "eval", "splitString('a é', ' ')").out());
  }

  @Test
  void readsDataAndFiles() {
    Flowsight.write(
        folder, "data.json", "{\"input\": {\"big\": 9223372036854775807, \"half\": 0.5}}");
    Flowsight.write(folder, "note.txt", "hello");
    assertEquals(
        "-9223372036854775808\n",
        Flowsight.call(folder, "eval", "--data", "data.json", "$.input.big + 1").out());
    assertEquals(
        "\"hello!\"\n",
        Flowsight.pipe(folder, "file: note.txt", "eval", "--data", "-", "readFile(file) + '!'")
            .out());
  }

  @Test
  void aFailureIsShownAtItsPlace() {
    assertEquals(
        new Flowsight.Result(
            1,
            "",
            """
            error[failing-expression]: an integer cannot be divided by zero
              --> expression:1:5
               |
             1 | 1 / (2 - 2)
               |     ^^^^^^^

            """),
        Flowsight.call(folder, "eval", "1 / (2 - 2)"));
    assertEquals(1, Flowsight.call(folder, "eval", "").exit());
  }

  @Test
  void unreadableDataIsRefused() {
    Flowsight.write(folder, "data.json", "{\"a\": [1}");
    assertEquals(2, Flowsight.call(folder, "eval", "--data", "data.json", "1").exit());
    assertEquals(2, Flowsight.call(folder, "eval", "--data", "gone.json", "1").exit());
  }
}
