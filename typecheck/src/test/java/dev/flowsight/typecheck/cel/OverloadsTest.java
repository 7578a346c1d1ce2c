package dev.flowsight.typecheck.cel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class OverloadsTest {
  private static final List<CelKind> KINDS =
      List.of(
          CelKind.DYN,
          CelKind.NULL,
          CelKind.BOOL,
          CelKind.INT,
          CelKind.UINT,
          CelKind.DOUBLE,
          CelKind.STRING,
          CelKind.TIMESTAMP,
          CelKind.list(CelKind.DYN),
          CelKind.list(CelKind.STRING),
          CelKind.map(CelKind.STRING, CelKind.DYN));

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
        for (CelKind left : KINDS) {
          compared += compare(form, name, List.of(left));
          for (CelKind right : KINDS) {
            compared += compare(form, name, List.of(left, right));
          }
        }
      }
    }
    assertTrue(compared > 100);
  }

  private static int compare(Overloads.Form form, String name, List<CelKind> operands) {
    CelKind plain = Overloads.resolveCommon(form, name, operands);
    if (plain == null) {
      return 0;
    }
    assertEquals(
        CelOverloadChecker.check(form, name, operands), Optional.of(plain), name + operands);
    return 1;
  }
}
