package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.AssuredResults;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.StepSignature;
import dev.flowsight.typecheck.arcaflow.expressions.ValueConsumer;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowKeys;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowNaming;
import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.rules.ImpossibleWaitRule;
import dev.flowsight.typecheck.arcaflow.rules.InstantStopRule;
import dev.flowsight.typecheck.arcaflow.rules.OlderEngineSyntaxRule;
import dev.flowsight.typecheck.arcaflow.rules.OptionalValueRule;
import dev.flowsight.typecheck.arcaflow.rules.PlainBoolRule;
import dev.flowsight.typecheck.arcaflow.rules.PlainWaitRule;
import dev.flowsight.typecheck.arcaflow.rules.RepeatedTagPathRule;
import dev.flowsight.typecheck.arcaflow.rules.StopIfListRule;
import dev.flowsight.typecheck.arcaflow.rules.UnusedInputRule;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.arcaflow.syntax.WorkflowMappings;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Stages;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Checks one step. It runs as a unit, so it reads only its own entry and the lookups. */
final class StepCheck {
  private static final Stages PLUGIN_STAGES = stages(StepKind.PLUGIN);
  private static final Stages FOREACH_STAGES = stages(StepKind.FOREACH);

  private final FileContext context;
  private final Lowering lower;
  private final ArcaflowStep step;
  private final Entry entry;
  private final Node node;
  private final StepKind kind;
  private final StepSignature signature;
  private final StepType type;

  /** The values that are checked here, and not by their declared keys alone. */
  private final Map<Node, Entry> ownValues = new IdentityHashMap<>();

  StepCheck(FileContext context, ArcaflowStep step) {
    this.context = context;
    this.lower = context.lower();
    this.step = step;
    this.entry = step.entry();
    this.node = entry.value();
    this.signature = context.step(step.id()).orElseThrow();
    this.type = context.typeOf(signature);
    this.kind = type.kind();
  }

  /** Returns the inputs that the step reads; all else that it learns is stated as facts. */
  Set<String> run() {
    declare();
    Type.Struct keys = kind == StepKind.PLUGIN ? pluginKeys() : foreachKeys();
    if (step.startIf().isPresent() || lower.asDocumented()) {
      keys = keys.with(ArcaflowKeys.START_IF);
    }
    for (Entry key : WorkflowMappings.firstEntries(node)) {
      if (kind.inputNamed(key.name()).isPresent()
          || key.name().equals(ArcaflowKeys.START_IF.name())) {
        ownValues.put(key.value(), key);
      }
    }
    Type.Struct declared = keys;
    Scalar written = step.writtenKind().orElse(null);
    if (written != null && !written.text().equals("plugin") && !written.text().equals("foreach")) {
      // Without a kind there is no telling which keys belong.
      keys = Type.struct(keys.id(), ArcaflowKeys.field(keys, "kind")).withRest(Type.UNKNOWN);
    }
    if (!entry.key().broken() || node instanceof Mapping) {
      new UntaggedKeysCheck(context, (value, outer) -> checkOwnValue(value, declared, outer))
          .check(node, keys, entry.key().span());
    }
    new ImpossibleWaitRule(context).checkStep(step);
    StopIfListRule.check(lower, step);
    RepeatedTagPathRule.check(lower, step);
    return UnusedInputRule.readIn(node);
  }

  private boolean checkOwnValue(Node value, Type.Struct keys, StructureCheck outer) {
    Entry key = ownValues.get(value);
    if (key == null) {
      return false;
    }
    Optional<StageInput> input = kind.inputNamed(key.name());
    if (input.isPresent()) {
      value(key, input.get(), ArcaflowKeys.field(keys, key.name()), outer);
    } else if (key.name().equals(ArcaflowKeys.START_IF.name())) {
      new StartIfCheck(context, step, key).run();
    }
    return true;
  }

  private void declare() {
    String detail =
        kind == StepKind.PLUGIN
            ? step.pluginName().map(Scalar::text).orElse("")
            : "foreach " + step.subWorkflow().map(Scalar::text).orElse("");
    String doc =
        signature instanceof StepSignature.Plugin plugin && plugin.schema() != null
            ? plugin.schema().help()
            : "";
    lower.add(
        Symbol.of(
                context.stepId(step.id()),
                entry.nameSpan(),
                entry.span(),
                new Type.Struct("results", type.data().fields(), null, false))
            .described(detail, doc)
            .withNaming(ArcaflowNaming.IDS)
            .withStages(kind == StepKind.PLUGIN ? PLUGIN_STAGES : FOREACH_STAGES)
            .opening(signature instanceof StepSignature.Loop loop ? loop.file() : null));
  }

  private Type.Struct foreachKeys() {
    step.subWorkflow().ifPresent(new SubWorkflowCheck(context)::check);
    Type.Struct keys = ArcaflowKeys.FOREACH;
    Scalar written = step.writtenKind().orElse(null);
    if (written != null && written.text().equals("plugin")) {
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              written.span(),
              "a step with \"workflow\" or \"items\" is of kind foreach"));
    }
    return keys.with(ArcaflowKeys.field(keys, "items").withType(Type.list(type.input())));
  }

  private Type.Struct pluginKeys() {
    if (OlderEngineSyntaxRule.reportPluginName(lower, step)) {
      ownValues.put(step.legacyPlugin().orElseThrow(), step.pluginEntry().orElseThrow());
    }
    return new PluginStepCheck(context).run(step, signature);
  }

  private void value(Entry key, StageInput input, Field field, StructureCheck outer) {
    Node value = key.value();
    Type expected = field.type();
    Edge.Kind edge =
        switch (input) {
          case WAIT_FOR -> Edge.Kind.ORDER;
          case ENABLED -> Edge.Kind.CONDITION;
          case STOP_IF -> Edge.Kind.STOP_IF;
          default -> Edge.Kind.DATA;
        };
    Type wanted = expected;
    if (input == StageInput.DEPLOY && OlderEngineSyntaxRule.reportDeployerType(lower, value)) {
      wanted = Type.UNKNOWN;
    } else if (input == StageInput.INPUT
        && expected == Type.UNKNOWN
        && value instanceof Scalar scalar
        && scalar.isAbsent()
        && scalar.tag() == null) {
      Span colon =
          new Span(key.key().span().end(), Math.max(key.key().span().end(), scalar.span().end()));
      lower.add(
          Finding.error(Code.TYPE_MISMATCH, key.nameSpan(), "expected a mapping, found nothing")
              .withFix(Fix.replace("Write {}", colon, ": {}", false)));
    }
    var consumer = new ValueConsumer(context.stepId(step.id()), kind.stageFedBy(input), edge);
    ValueCheck values = new ValueCheck(context, consumer, ValueCheck.Use.STEP).continuing(outer);
    values.check(value, wanted, key.key().span());
    TaggedValue tagged = Objects.requireNonNull(step.values().get(input));
    boolean atStart = consumer.stage().equals(kind.start());
    new OptionalValueRule(
            lower,
            new AssuredResults(context, atStart ? step.valuesBeforeStart() : List.of(tagged)))
        .check(tagged, field);
    if (input == StageInput.STOP_IF && field.rules().disabled() == null) {
      InstantStopRule.check(lower, key, tagged, values.inference().of(value));
    }
    if (input == StageInput.WAIT_FOR) {
      new PlainWaitRule(context).check(value);
    } else {
      new PlainBoolRule(context).check(input, value, tagged);
    }
  }

  private static Stages stages(StepKind kind) {
    Map<String, List<String>> next = new LinkedHashMap<>();
    for (StepKind.Stage stage : kind.stages()) {
      List<String> later = new ArrayList<>(stage.enables());
      later.addAll(stage.precedes());
      next.put(stage.name(), later);
    }
    return new Stages(next, kind.start());
  }
}
