package dev.flowsight.runner.zenflow.run;

import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.runner.zenflow.values.StepProduct;
import dev.flowsight.typecheck.values.GoJson;
import dev.flowsight.typecheck.zenflow.syntax.AgentSection;
import dev.flowsight.typecheck.zenflow.syntax.LoopSection;
import dev.flowsight.typecheck.zenflow.syntax.SectionKey;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** A step that runs round after round, until a test or a judge stops it. */
final class RepeatLoopRun {
  private static final String JUDGING =
      """
      ## Your Task: Evaluate Loop Progress

      Judge whether the work in the rounds below is finished. Answer by calling `submit_result`:
      with `done: true` if it is good enough, or with `done: false` and what is still lacking.
      When you are unsure, call it done.

      """;

  private final StepRun stepRun;
  private final StepFrame frame;
  private final ZenflowStep step;
  private final LoopSection loop;
  private final boolean cumulative;
  private final StringBuilder history = new StringBuilder();
  private String feedback = "";

  RepeatLoopRun(StepRun stepRun) {
    this.stepRun = stepRun;
    this.frame = stepRun.frame();
    this.step = stepRun.step();
    this.loop = step.loop().orElseThrow();
    this.cumulative = loop.isCumulative();
  }

  StepProduct run(RunScope scope) throws Exception {
    SectionKey until = loop.untilKey();
    int rounds = loop.maxIterations().orElse(1);
    StepProduct last = StepProduct.of("", null);
    for (int round = 0; round < rounds; round++) {
      if (round > 0) {
        scope.sleep(loop.delay().orElse(Duration.ZERO));
      }
      scope.check();
      scope.debug("round " + (round + 1) + " of at most " + rounds);
      Map<String, StepProduct> visible = new LinkedHashMap<>(stepRun.inputs());
      last = runRound(scope, round, last, visible);
      boolean done =
          until.isGiven()
              && new CelBindings(frame, visible)
                  .withOutput(last)
                  .inRound(round)
                  .evaluate(until, 0, Boolean.class);
      if (done || judge(scope, round, last)) {
        return result(last);
      }
    }
    if (until.isGiven() || !loop.untilAgent().isEmpty()) {
      String why = until.isGiven() ? "\"until\" never became true" : "the judge never said done";
      // Sample text cannot be expected to pass a test that was written for a model's.
      if (!scope.mocksOnlySamples()) {
        throw new RunFailure("loop exhausted " + rounds + " iterations: " + why)
            .at(frame.plan().at(until.isGiven() ? until : loop.untilAgentKey()));
      }
      scope.note(why + " on sample output; a real run would fail here");
    }
    return result(last);
  }

  private StepProduct result(StepProduct last) {
    return cumulative
        ? new StepProduct(Status.COMPLETED, history.toString(), last.result(), true)
        : last;
  }

  private StepProduct runRound(
      RunScope scope, int round, StepProduct previous, Map<String, StepProduct> visible)
      throws Exception {
    boolean documented = frame.services().asDocumented();
    String earlier =
        round == 0
            ? ""
            : "## Previous Iteration Output (Iteration "
                + round
                + ")\n"
                + previous.content()
                + "\n\n"
                + (documented ? feedback : "");
    String heading = "## Iteration " + (round + 1) + "\n";
    if (step.innerSteps().isEmpty()) {
      StepProduct output = stepRun.askInLoop(scope, earlier, null);
      history.append(heading).append(output.content()).append("\n\n");
      return output;
    }
    StepListRun list =
        StepListRun.ofLoop(frame.inLoop(null), step, heading + "\n" + (documented ? earlier : ""))
            .run(scope.prefixed(scope.stepId() + "." + round + "."));
    StepProduct output = list.last();
    visible.putAll(list.outputs());
    history.append(heading);
    if (cumulative) {
      for (ZenflowStep inner : step.innerSteps()) {
        String content = Objects.requireNonNull(list.outputs().get(inner.id())).content();
        history.append("### ").append(inner.id()).append('\n').append(content).append("\n\n");
      }
    } else {
      history.append(output.content()).append("\n\n");
    }
    return output;
  }

  /**
   * Whether the judge says done. If it fails, the loop goes on, unless it would fail so in every
   * round.
   */
  private boolean judge(RunScope scope, int round, StepProduct last) {
    Optional<AgentSection> judge = frame.plan().judgeOf(loop);
    feedback = "";
    if (judge.isEmpty()) {
      return false;
    }
    String number = "(Iteration " + (round + 1) + ")\n";
    String message =
        JUDGING
            + history
            + (last.result() == null
                ? ""
                : "## Structured Result " + number + GoJson.sorted(last.result()) + "\n\n");
    List<StepProduct> verdicts = new CopyOnWriteArrayList<>();
    StepResult result =
        stepRun
            .siblingScope(scope)
            .run(
                StepRun.spec(step.id() + ".judge", frame, step)
                    .fields(Map.of("agent", loop.untilAgent())),
                inner -> {
                  verdicts.add(new AgentCall(frame, judge, null).asJudge(inner, message));
                  return verdicts.get(0).toValue();
                });
    scope.check();
    RunFailure failure = result.failure();
    if (failure != null && failure.isPermanent()) {
      throw failure;
    }
    if (!result.completed()) {
      return false;
    }
    StepProduct verdict = verdicts.get(0);
    String heading = "## Judge Feedback " + number;
    if (!verdict.content().isEmpty()) {
      history.append(heading).append(verdict.content()).append("\n\n");
    }
    // A judge often gives its reasons only in the result.
    feedback =
        heading
            + (verdict.content().isEmpty() ? "" : verdict.content() + "\n")
            + GoJson.sorted(verdict.result())
            + "\n\n";
    return Boolean.TRUE.equals(verdict.resultOrEmpty().get("done"));
  }
}
