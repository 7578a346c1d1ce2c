package dev.flowsight.typecheck.cel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class OverloadsTest {
  private static final List<Sort> SORTS =
      List.of(
          Sort.DYN,
          Sort.NULL,
          Sort.BOOL,
          Sort.INT,
          Sort.UINT,
          Sort.DOUBLE,
          Sort.STRING,
          Sort.TIMESTAMP,
          Sort.list(Sort.DYN),
          Sort.list(Sort.STRING),
          Sort.map(Sort.STRING, Sort.DYN));

  @Test
  void everyShortCutAgreesWithTheLibrary() {
    int compared = 0;
    for (String name :
        "== != && || ! < <= > >= in size contains startsWith endsWith matches".split(" ")) {
      boolean named = name.length() > 2;
      for (Overloads.Form form :
          named
              ? List.of(Overloads.Form.FUNCTION, Overloads.Form.METHOD)
              : List.of(Overloads.Form.OPERATOR)) {
        for (Sort left : SORTS) {
          compared += compare(form, name, List.of(left));
          for (Sort right : SORTS) {
            compared += compare(form, name, List.of(left, right));
          }
        }
      }
    }
    assertTrue(compared > 100);
  }

  private static int compare(Overloads.Form form, String name, List<Sort> operands) {
    Sort plain = Overloads.everyday(form, name, operands);
    if (plain == null) {
      return 0;
    }
    assertEquals(CallChecker.check(form, name, operands), Optional.of(plain), name + operands);
    return 1;
  }
}
