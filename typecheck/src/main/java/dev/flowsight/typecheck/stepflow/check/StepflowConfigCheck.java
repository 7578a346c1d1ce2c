package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.ConfigContext;
import dev.flowsight.typecheck.stepflow.context.FlowsBeside;
import dev.flowsight.typecheck.stepflow.keys.ConfigStoreKeys;
import dev.flowsight.typecheck.stepflow.keys.StepflowConfigDecoding;
import dev.flowsight.typecheck.stepflow.keys.StepflowConfigKeys;
import dev.flowsight.typecheck.stepflow.keys.StepflowRole;
import dev.flowsight.typecheck.stepflow.rules.NonTextKeyRule;
import dev.flowsight.typecheck.stepflow.rules.OldConfigRule;
import dev.flowsight.typecheck.stepflow.rules.PluginSettingRule;
import dev.flowsight.typecheck.stepflow.rules.RecoveryTimerRule;
import dev.flowsight.typecheck.stepflow.rules.RouteKeyRule;
import dev.flowsight.typecheck.stepflow.rules.TaggedValueRule;
import dev.flowsight.typecheck.stepflow.syntax.ConfigPlugin;
import dev.flowsight.typecheck.stepflow.syntax.MockComponent;
import dev.flowsight.typecheck.stepflow.syntax.ServedFlows;
import dev.flowsight.typecheck.stepflow.syntax.StepflowConfig;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import org.jspecify.annotations.Nullable;

/** Lowers a config: a file of its own, or one that is written in a flow's {@code test} section. */
final class StepflowConfigCheck implements StructureCheck.Hook {
  private final ConfigContext context;
  private final Lowering lower;
  private final StepflowConfigKeys keys;
  private final StructureCheck structure;
  private final StructureCheck inMock;

  private StepflowConfigCheck(ConfigContext context) {
    this.context = context;
    this.lower = context.lower();
    this.keys = StepflowConfigKeys.of(context.generation());
    this.structure =
        new StructureCheck(
            lower, new StepflowConfigDecoding(false, OldConfigRule.ignoredKeys(context)), this);
    this.inMock =
        new StructureCheck(
            lower,
            new StepflowConfigDecoding(context.isCurrent(), OldConfigRule.ignoredKeys(context)),
            this);
  }

  /** {@code flow} is the one flow that the config is known to serve, if there is one. */
  static void checkFile(Lowering lower, @Nullable Node flow) {
    boolean plain =
        new StepflowConfig(lower.file(), lower.document(), lower.root()).isPlainlyCurrent();
    checkFileFor(
        lower,
        flow != null ? ServedFlows.of(flow) : plain ? ServedFlows.NONE : FlowsBeside.of(lower));
  }

  static void checkFileFor(Lowering lower, ServedFlows flows) {
    check(ConfigContext.of(lower, lower.root(), flows, ""));
    for (Node later : lower.document().later()) {
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              StructureCheck.head(later),
              "a config's file holds one YAML document"));
    }
  }

  static void check(ConfigContext context) {
    new StepflowConfigCheck(context).check();
  }

  private void check() {
    Node root = context.config().root();
    structure.checkRoot(root, keys.config());
    new PluginSymbols(context).declare();
    TaggedValueRule.check(lower, root);
    NonTextKeyRule.check(context);
    RouteKeyRule.check(context);
    PluginSettingRule.check(context);
    RecoveryTimerRule.check(context);
    OldConfigRule.check(context);
  }

  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    if (expected.is(StepflowRole.JSON_SCHEMA)) {
      checkSchema(value, expected, owner);
      return true;
    } else if (value instanceof Scalar scalar) {
      return handlesScalar(scalar, expected);
    } else if (!(value instanceof Mapping)) {
      return false;
    } else if (expected.is(StepflowRole.PLUGIN)) {
      ConfigPlugin plugin = new ConfigPlugin(value);
      inMock.continueFrom(structure);
      (plugin.isMock() ? inMock : structure).checkInside(value, keys.plugins().of(plugin), owner);
    } else if (expected.is(StepflowRole.BEHAVIOR)) {
      inMock.checkInside(
          value, keys.plugins().behavior(new MockComponent.Behavior(value, value)), owner);
    } else if (expected.is(StepflowRole.STORAGE)) {
      structure.checkInside(value, ConfigStoreKeys.of(value), owner);
    } else {
      return false;
    }
    return true;
  }

  private boolean handlesScalar(Scalar scalar, Type expected) {
    if (scalar.broken()) {
      return false;
    }
    if (expected.is(StepflowRole.CONDITION_PATH) && SerdeYaml.scalar(scalar) instanceof String) {
      checkPath(scalar);
    }
    if (expected.is(StepflowRole.DATABASE_URL)
        && SerdeYaml.scalar(scalar) instanceof String url
        && !url.startsWith("sqlite:")
        && !url.startsWith("postgres://")
        && !url.startsWith("postgresql://")) {
      lower.add(
          Finding.error(
                  Code.INVALID_VALUE,
                  scalar.textSpan(),
                  "a database's URL starts with \"sqlite:\" or \"postgres://\"")
              .withHelp(url.contains("${") ? "the server does not replace variables here" : ""));
    }
    // Of all the mappings, only this one may be left empty without braces.
    return scalar.isAbsent() && scalar == context.config().root().get("plugins").orElse(null);
  }

  /** The server only stores a mock's schemas, whatever they are. */
  private void checkSchema(Node schema, Type expected, Span owner) {
    if (schema instanceof Mapping) {
      new StructureCheck(lower, new FlowSchemaCheck()).checkInside(schema, expected, owner);
    }
  }

  private void checkPath(Scalar text) {
    JsonPath path = JsonPath.parse(text.text());
    for (SyntaxError error : path.errors()) {
      lower.add(Finding.error(Code.INVALID_PATH, text.spanOf(error.span()), error.message()));
    }
    if (path.bare() && JsonPath.parseDotted(text.text()).moves().size() > 1) {
      lower.add(
          Finding.warning(
                  Code.DOTTED_PATH,
                  text.textSpan(),
                  "without \"$\" this is one key named " + Spelling.quote(text.text()))
              .withFix(
                  Fix.replace(
                      "Start the path with \"$.\"",
                      Span.at(text.textSpan().start()),
                      text.text().startsWith("[") ? "$" : "$.",
                      false)));
    }
  }
}
