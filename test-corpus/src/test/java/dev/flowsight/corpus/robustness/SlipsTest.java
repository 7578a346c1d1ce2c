package dev.flowsight.corpus.robustness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.corpus.robustness.SlipSurvey.Outcome;
import dev.flowsight.typecheck.dialects.Dialects;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** One slip at a time in every valid workflow. {@code -Dslips.in=FOLDER} takes other workflows. */
class SlipsTest {
  private static final SlipSurvey SURVEY =
      new SlipSurvey(Long.getLong("slips.seed", 1), Integer.getInteger("slips.each", 6));

  @BeforeAll
  static void makeSlips() throws IOException {
    String other = System.getProperty("slips.in");
    if (other != null) {
      SURVEY.survey(Path.of(other).toAbsolutePath().normalize());
    } else {
      SURVEY.survey(Flowsight.CASES);
      SURVEY.survey(Flowsight.ROOT.resolve("test-corpus/arcaflow"));
      SURVEY.survey(Flowsight.ROOT.resolve("examples"));
      assertEquals(Set.copyOf(Dialects.names()), SURVEY.workflows().keySet());
    }
    System.out.println(SURVEY);
  }

  @Test
  void noSlipHidesAWorkflow() {
    assertEquals("", String.join("\n", SURVEY.endedAs(Outcome.SKIPPED)));
  }

  @Test
  void fixesRestoreTheDataOrLeaveTheSlipAlone() {
    assertEquals("", String.join("\n", SURVEY.endedAs(Outcome.MISFIXED)));
    assertTrue(SURVEY.endedAs(Outcome.RESTORED).size() > 100, SURVEY.toString());
  }
}
