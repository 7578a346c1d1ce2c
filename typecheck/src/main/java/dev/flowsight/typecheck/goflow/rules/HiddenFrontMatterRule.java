package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.goflow.syntax.FrontMatter;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;

/** An agent file in which goflow finds no front matter, and which it therefore refuses. */
public final class HiddenFrontMatterRule {
  private HiddenFrontMatterRule() {}

  public static void check(Lowering lower, Content.Text file) {
    String why = FrontMatter.whyNotFound(file);
    if (why == null) {
      return;
    }
    Span firstLine = new Lines(file.text()).span(0);
    lower.add(
        Finding.error(Code.INVALID_AGENT_FILE, firstLine, "goflow cannot load this file: " + why)
            .withHelp(
                "an agent file opens with two lines of --- with its keys between them; goflow loads every .md file in a folder of agents"));
  }
}
