package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.StepSignature;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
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

/** Finds a step or an output that waits for results which cannot all come, or for none at all. */
public final class ImpossibleWaitRule {
  private static final Set<String> MISHAPS = Set.of("crashed", "deploy_failed", "closed");

  private final FileContext context;
  private final Lowering lower;

  /** A result that must come, and the text that says so. */
  record Need(ResultDependency result, Span span) {}

  public ImpossibleWaitRule(FileContext context) {
    this.context = context;
    this.lower = context.lower;
  }

  /** The results without which this value cannot be built. */
  static List<Need> required(TaggedValue value) {
    List<Need> needs = new ArrayList<>();
    if (value instanceof TaggedValue.Expr expr
        && expr.need() == TaggedValue.Need.REQUIRED
        && expr.parsed().error().isEmpty()) {
      for (ResultDependency result : expr.dependencies()) {
        needs.add(new Need(result, expr.node().spanOf(result.path().span())));
      }
    } else if (!(value instanceof TaggedValue.OneOf)) {
      for (TaggedValue child : value.children()) {
        needs.addAll(required(child));
      }
    }
    return needs;
  }

  public void checkStep(ArcaflowStep step) {
    List<Need> needs = new ArrayList<>();
    Map<String, Tag> groups = new HashMap<>();
    for (Map.Entry<String, TaggedValue> key : step.values().entrySet()) {
      TaggedValue value = key.getValue();
      endlessWaits(value);
      if (key.getKey().equals("stop_if")) {
        exclusive(required(value), Severity.WARNING, "so this never stops the step");
        alwaysStops(value);
      } else {
        needs.addAll(required(value));
        groups(value, step.kind().stageFedBy(key.getKey()).orElse(""), groups);
      }
    }
    exclusive(needs, Severity.WARNING, "so this step never starts");
  }

  public void checkOutput(Entry output, TaggedValue value, boolean alone) {
    endlessWaits(value);
    exclusive(required(value), Severity.ERROR, "so this output is never complete");
    if (!waits(value, false) && isSound(value)) {
      boolean harmless = alone && !waits(value, true);
      lower.add(
          Finding.of(
                  harmless ? Severity.HINT : Severity.WARNING,
                  Code.INSTANT_OUTPUT,
                  output.nameSpan(),
                  "this output waits for no step, so it ends the run at once")
              .withHelp("name a step's result in it with !expr or !wait-optional"));
    }
  }

  private void exclusive(List<Need> needs, Severity severity, String effect) {
    Map<String, Map<String, Need>> byStep = new HashMap<>();
    for (Need need : needs.size() < 2 ? List.<Need>of() : needs) {
      Map<String, Need> earlier =
          byStep.computeIfAbsent(need.result().step(), step -> new LinkedHashMap<>());
      for (Need other : earlier.values()) {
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

  private void alwaysStops(TaggedValue stopIf) {
    for (TaggedValue item :
        stopIf instanceof TaggedValue.Items list ? list.items() : List.<TaggedValue>of()) {
      if (item instanceof TaggedValue.Expr && !ArcaflowStep.isEvent(item)) {
        lower.add(
            Finding.warning(
                    Code.INEFFECTIVE_VALUE,
                    item.node().span(),
                    "a list under stop_if stops the step once all its items have values, even false ones")
                .withHelp("write one expression, with && or ||"));
      }
    }
  }

  /**
   * Each tag but !expr gets a node in the engine's graph, named by its stage and inner path alone.
   */
  private void groups(TaggedValue value, String path, Map<String, Tag> groups) {
    Tag tag = value.node().tag();
    if (value instanceof TaggedValue.Fields fields) {
      fields.fields().forEach((key, child) -> groups(child, path + "." + key, groups));
    } else if (value instanceof TaggedValue.Items list) {
      for (int i = 0; i < list.items().size(); i++) {
        groups(list.items().get(i), path + "." + i, groups);
      }
    } else if (tag != null && Tags.isTagged(value.node()) && !tag.name().equals("!expr")) {
      Tag first = groups.putIfAbsent(path, tag);
      if (first != null) {
        lower.add(
            Finding.error(
                    Code.ENGINE_DEFECT,
                    tag.span(),
                    "the engine refuses two such tags at the same path under two keys of a step")
                .withLabel(first.span(), "the other")
                .withHelp("put the one in wait_for under a key with another name"));
      }
    }
  }

  private static boolean waits(TaggedValue value, boolean evenSoftly) {
    if (value instanceof TaggedValue.Expr expr) {
      return (evenSoftly || expr.need() != TaggedValue.Need.SOFT_OPTIONAL)
          && !expr.dependencies().isEmpty();
    }
    for (TaggedValue child : value.children()) {
      if (waits(child, evenSoftly)) {
        return true;
      }
    }
    return false;
  }

  /** Whether nothing in it may be a faulty attempt at naming a step. */
  private static boolean isSound(TaggedValue value) {
    if (value instanceof TaggedValue.Invalid || value.node().broken()) {
      return false;
    } else if (value.node() instanceof Scalar scalar
        && (scalar.text().contains("step") || scalar.text().contains("outputs"))) {
      return value instanceof TaggedValue.Expr expr && !expr.dependencies().isEmpty();
    }
    return !(value instanceof TaggedValue.Expr expr && expr.parsed().error().isPresent())
        && value.children().stream().allMatch(ImpossibleWaitRule::isSound);
  }

  private static String name(Need need) {
    return need.result().stage()
        + (need.result().output().isEmpty() ? "" : "." + need.result().output());
  }
}
