package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.zenflow.context.AgentSummary;
import dev.flowsight.typecheck.zenflow.syntax.AgentSection;
import java.util.Optional;

/** An {@code untilAgent} whose result cannot say whether the loop is done. */
public final class UnfitJudgeRule {
  private UnfitJudgeRule() {}

  public static void check(Lowering lower, Scalar name, AgentSummary judge) {
    if (!judge.whyNoJudge().isEmpty()) {
      String message = Spelling.quote(name.text()) + " cannot judge a loop: " + judge.whyNoJudge();
      lower.add(Finding.error(Code.INVALID_JUDGE, name.textSpan(), message));
    }
  }

  /** What keeps an agent with this schema from judging a loop; empty if nothing does. */
  public static String whyNoJudge(AgentSection agent, Mapping schema) {
    Optional<Node> done = schema.get("properties").flatMap(all -> all.get("done"));
    if (done.isEmpty()) {
      return "its resultSchema has no property \"done\"";
    } else if (NonTextSchemaKeyRule.isIn(done.get())
        || NonTextSchemaKeyRule.isIn(schema.get("properties").orElseThrow())) {
      return "a key that is not text hides \"done\" in its resultSchema";
    } else if (!done.get().text("type").orElse("").equals("boolean")) {
      return "\"done\" in its resultSchema needs \"type: boolean\"";
    }
    return agent.requiredResultFields().contains("done")
        ? ""
        : "its resultSchema does not list \"done\" under \"required\"";
  }
}
