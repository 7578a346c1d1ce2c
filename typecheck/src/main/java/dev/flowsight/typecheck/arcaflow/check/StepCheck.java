package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.StepSignature;
import dev.flowsight.typecheck.arcaflow.context.StoredPlugins;
import dev.flowsight.typecheck.arcaflow.expressions.ValueConsumer;
import dev.flowsight.typecheck.arcaflow.fixes.YamlRewrites;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowKeys;
import dev.flowsight.typecheck.arcaflow.keys.DeployerKeys;
import dev.flowsight.typecheck.arcaflow.keys.PluginSchema;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.rules.ImpossibleWaitRule;
import dev.flowsight.typecheck.arcaflow.rules.PlainBoolRule;
import dev.flowsight.typecheck.arcaflow.rules.UnusedInputRule;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.Workflow;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Link;
import dev.flowsight.typecheck.model.Stages;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Place;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Checks one step. It runs as a unit, so it reads only its own entry and the tables. */
final class StepCheck {
  private static final Stages PLUGIN_STAGES = stages(StepKind.PLUGIN);
  private static final Stages FOREACH_STAGES = stages(StepKind.FOREACH);

  private final FileContext context;
  private final Lowering lower;
  private final Entry entry;
  private final Node node;
  private final StepKind kind;
  private final StepSignature source;
  private final StepType type;
  private final List<Node> ownValues = new ArrayList<>();

  StepCheck(FileContext context, Entry entry) {
    this.context = context;
    this.lower = context.lower;
    this.entry = entry;
    this.node = entry.value();
    this.source = context.step(entry.name()).orElseThrow();
    this.type = context.typeOf(source);
    this.kind = type.kind();
  }

  /** Returns the inputs that the step reads; all else that it learns is stated as facts. */
  Set<String> run() {
    declare();
    Type.Struct keys = kind == StepKind.PLUGIN ? pluginKeys() : foreachKeys();
    if (node.has("start_if") || lower.asDocumented()) {
      keys = keys.with(ArcaflowKeys.START_IF);
    }
    for (Entry key : Workflow.firstEntries(node)) {
      Optional<String> stage = kind.stageFedBy(key.name());
      if (key.key().broken() && key.value() instanceof Scalar) {
        continue;
      } else if (stage.isPresent()) {
        ownValues.add(key.value());
        value(key, stage.get(), ArcaflowKeys.field(keys, key.name()).type());
      } else if (key.name().equals("start_if")) {
        ownValues.add(key.value());
        new StartIfCheck(context, node, key).check(context.stepId(entry.name()), kind);
      }
    }
    if (node.get("kind").orElse(null) instanceof Scalar written
        && !written.text().equals("plugin")
        && !written.text().equals("foreach")) {
      // Without a kind there is no telling which keys belong.
      keys = Type.struct(keys.id(), ArcaflowKeys.field(keys, "kind")).withRest(Type.UNKNOWN);
    }
    if (!entry.key().broken() || node instanceof Mapping) {
      new UntaggedKeysCheck(context, this::isOwnValue).check(node, keys, entry.key().span());
    }
    new ImpossibleWaitRule(context).checkStep(ArcaflowStep.read(entry, lower.asDocumented()));
    return UnusedInputRule.readIn(node);
  }

  private boolean isOwnValue(Node value) {
    for (Node own : ownValues) {
      if (own == value) {
        return true;
      }
    }
    return false;
  }

  private void declare() {
    String detail =
        kind == StepKind.PLUGIN
            ? StoredPlugins.src(node)
            : "foreach " + node.text("workflow").orElse("");
    String doc =
        source instanceof StepSignature.Plugin plugin && plugin.schema() != null
            ? plugin.schema().help()
            : "";
    lower.add(
        Symbol.of(
                context.stepId(entry.name()),
                entry.nameSpan(),
                entry.span(),
                new Type.Struct("results", type.data().fields(), null, false))
            .described(detail, doc)
            .withNaming(FileContext.IDS)
            .withStages(kind == StepKind.PLUGIN ? PLUGIN_STAGES : FOREACH_STAGES)
            .opening(source instanceof StepSignature.Loop loop ? loop.file() : null));
  }

  private Type.Struct foreachKeys() {
    node.scalar("workflow").ifPresent(context.subWorkflows::check);
    Type.Struct keys = ArcaflowKeys.FOREACH;
    if (node.text("kind").orElse("").equals("plugin")) {
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              node.get("kind").orElseThrow().span(),
              "a step with \"workflow\" or \"items\" is of kind foreach"));
    }
    return keys.with(ArcaflowKeys.field(keys, "items").withType(Type.list(type.input())));
  }

  private Type.Struct pluginKeys() {
    Type.Struct keys = ArcaflowKeys.PLUGIN;
    if (node.get("plugin").orElse(null) instanceof Scalar legacy
        && !lower.cursor().isOn(legacy.span())) {
      legacyPlugin(legacy);
    }
    StoredPlugins.srcNode(node).ifPresent(context.plugins::check);
    if (node.get("plugin")
        .flatMap(plugin -> plugin.text("deployment_type"))
        .orElse("")
        .equals("python")) {
      StoredPlugins.srcNode(node).ifPresent(context.plugins::checkModule);
    }
    if (node.has("deploy")) {
      keys = keys.with(ArcaflowKeys.field(keys, "deploy").withType(deployers()));
      node.get("deploy")
          .flatMap(deploy -> deploy.scalar(DeployerKeys.NAME))
          .ifPresent(this::warnIfOurs);
    }
    Optional<PluginSchema> schema = context.plugins.schema(StoredPlugins.src(node));
    if (schema.isPresent()) {
      Map<String, String> ids = new LinkedHashMap<>();
      schema.get().steps().forEach((id, step) -> ids.put(id, step.help()));
      var choice = new Type.Choice(Type.text(), ids, false);
      String help =
          "Which of the plugin's steps to run: " + Spelling.list(ids.keySet(), "or") + ".";
      keys = keys.with(Field.optional("step", choice, help).withRequired(ids.size() > 1));
    }
    if (source instanceof StepSignature.Plugin plugin && plugin.schema() != null) {
      if (plugin.schema().origin() instanceof Place place) {
        node.scalar("step")
            .or(() -> StoredPlugins.srcNode(node))
            .ifPresent(name -> lower.add(new Link(name.textSpan(), place)));
      }
      if (!plugin.schema().cancellable()) {
        var rules =
            new Field.Rules(
                List.of(),
                List.of(),
                List.of(),
                "this step of the plugin has no handler for the cancel signal");
        keys = keys.with(ArcaflowKeys.field(keys, "stop_if").withRules(rules));
      }
    }
    return keys.with(ArcaflowKeys.field(keys, "input").withType(type.input()));
  }

  private void warnIfOurs(Scalar deployer) {
    if (deployer.text().equals(DeployerKeys.PROCESS)) {
      lower.add(
          Finding.warning(
                  Code.FLOWSIGHT_ONLY,
                  deployer.span(),
                  "only flowsight has this deployer; the engine refuses the workflow")
              .withHelp(
                  "choose it in the file given with --config, and leave it out of the workflow"));
    }
  }

  private Type deployers() {
    Optional<Node> plugin = node.get("plugin");
    return DeployerKeys.of(
        plugin.orElse(null) instanceof Mapping given
            ? given.text("deployment_type").orElse("")
            : "image");
  }

  private void legacyPlugin(Scalar image) {
    if (image.text().isEmpty() || image.tag() != null) {
      return;
    }
    ownValues.add(image);
    Entry key = node.entry("plugin").orElseThrow();
    String gap = new YamlRewrites(lower.text()).separator(node, key);
    String written = image.span().of(lower.text());
    Span value =
        new Span(key.key().span().end(), Math.max(key.key().span().end(), image.span().end()));
    String real =
        gap.startsWith("\n") && !written.contains("\n")
            ? ":" + gap + "  deployment_type: image" + gap + "  src: " + written
            : ": {deployment_type: image, src: " + YamlRewrites.quoted(image.text().strip()) + "}";
    lower.add(
        Finding.error(
                Code.OLD_SYNTAX,
                image.span(),
                "since engine 0.9, \"plugin\" is a mapping with deployment_type and src")
            .withFix(Fix.replace("Write deployment_type: image and src", value, real, true)));
  }

  private void value(Entry key, String stage, Type expected) {
    Node value = key.value();
    Edge.Kind edge =
        switch (key.name()) {
          case "wait_for" -> Edge.Kind.ORDER;
          case "enabled" -> Edge.Kind.CONDITION;
          case "stop_if" -> Edge.Kind.STOP_IF;
          default -> Edge.Kind.DATA;
        };
    Type wanted = expected;
    if (key.name().equals("deploy") && value.has("type") && !value.has(DeployerKeys.NAME)) {
      Span span = value.entry("type").orElseThrow().nameSpan();
      lower.add(
          Finding.error(
                  Code.OLD_SYNTAX,
                  span,
                  "since engine 0.9, a deployer's \"type\" is called \"deployer_name\"")
              .withFix(Fix.replace(DeployerKeys.NAME, span, DeployerKeys.NAME, true)));
      wanted = Type.UNKNOWN;
    } else if (key.name().equals("input")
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
    var site = new ValueConsumer(context.stepId(entry.name()), stage, edge);
    new ValueCheck(context, site, ValueCheck.Use.STEP).check(value, wanted, key.key().span());
    new PlainBoolRule(context).check(key);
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
