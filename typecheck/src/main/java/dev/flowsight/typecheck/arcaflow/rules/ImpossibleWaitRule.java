package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.StepSignature;
import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds a step or an output that waits for results which cannot all come. */
public final class ImpossibleWaitRule {
  private static final Set<String> MISHAPS = Set.of("crashed", "deploy_failed", "closed");

  private final FileContext context;
  private final Lowering lower;

  public ImpossibleWaitRule(FileContext context) {
    this.context = context;
    this.lower = context.lower();
  }

  public void checkStep(ArcaflowStep step) {
    List<RequiredResult> needs = new ArrayList<>();
    for (Map.Entry<StageInput, TaggedValue> input : step.values().entrySet()) {
      TaggedValue value = input.getValue();
      endlessWaits(value);
      if (input.getKey() == StageInput.STOP_IF) {
        exclusive(RequiredResult.in(value), Severity.WARNING, "so this never stops the step");
      } else {
        needs.addAll(RequiredResult.in(value));
      }
    }
    exclusive(needs, Severity.WARNING, "so this step never starts");
  }

  public void checkOutput(TaggedValue value) {
    endlessWaits(value);
    exclusive(RequiredResult.in(value), Severity.ERROR, "so this output is never complete");
  }

  private void exclusive(List<RequiredResult> needs, Severity severity, String effect) {
    Map<String, Map<String, RequiredResult>> byStep = new HashMap<>();
    for (RequiredResult need : needs.size() < 2 ? List.<RequiredResult>of() : needs) {
      Map<String, RequiredResult> earlier =
          byStep.computeIfAbsent(need.result().step(), step -> new LinkedHashMap<>());
      for (RequiredResult other : earlier.values()) {
        if (excludes(other.result(), need.result())
            && exists(other.result())
            && exists(need.result())) {
          String message =
              Spelling.quote(need.result().step())
                  + " cannot give both "
                  + name(other)
                  + " and "
                  + name(need)
                  + ", "
                  + effect;
          lower.add(
              Finding.of(severity, Code.EXCLUSIVE_RESULTS, need.span(), message)
                  .withLabel(other.span(), "also needed")
                  .withHelp("use !oneof or !wait-optional, or an output for each result"));
          return;
        }
      }
      earlier.putIfAbsent(name(need), need);
    }
  }

  private static boolean excludes(ResultDependency a, ResultDependency b) {
    if (a.stage().equals(b.stage())) {
      return !a.output().isEmpty() && !b.output().isEmpty() && !a.output().equals(b.output());
    } else if (a.stage().equals("enabling") || b.stage().equals("enabling")) {
      return a.stage().equals("deploy_failed") || b.stage().equals("deploy_failed");
    } else if (a.stage().equals("starting") || b.stage().equals("starting")) {
      String other = a.stage().equals("starting") ? b.stage() : a.stage();
      return other.equals("disabled") || other.equals("deploy_failed");
    }
    return true;
  }

  /** A name that does not exist has been reported as such. */
  private boolean exists(ResultDependency result) {
    Field stage =
        context
            .step(result.step())
            .map(step -> context.typeOf(step).data().fields().get(result.stage()))
            .orElse(null);
    if (stage == null || result.output().isEmpty()) {
      return stage != null;
    }
    Map<String, Field> outputs = Types.fields(stage.type());
    return outputs.containsKey(result.output())
        || (stage.type() instanceof Type.Struct struct
            && struct.rest() != null
            && Spelling.closest(result.output(), outputs.keySet()).isEmpty());
  }

  /** A plugin that ends well never has its mishaps ruled out. */
  private void endlessWaits(TaggedValue value) {
    if (value instanceof TaggedValue.Expr expr && expr.need() == TaggedValue.Need.WAIT_OPTIONAL) {
      for (ResultDependency result : expr.dependencies()) {
        if (MISHAPS.contains(result.stage())
            && context.step(result.step()).orElse(null) instanceof StepSignature.Plugin) {
          Span tag = Objects.requireNonNull(expr.node().tag()).span();
          lower.add(
              Finding.warning(
                      Code.ENGINE_DEFECT,
                      tag,
                      "the engine never rules out "
                          + Spelling.quote(result.stage())
                          + " for a step that ends well, so this waits for ever")
                  .withFix(Fix.replace("!soft-optional", tag, "!soft-optional", false)));
        }
      }
    }
    for (TaggedValue child : value.children()) {
      endlessWaits(child);
    }
  }

  private static String name(RequiredResult need) {
    return need.result().stage()
        + (need.result().output().isEmpty() ? "" : "." + need.result().output());
  }
}
