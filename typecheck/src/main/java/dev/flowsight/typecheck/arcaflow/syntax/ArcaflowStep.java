package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.arcaflow.ParsedExpression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.keys.DeployerKeys;
import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A step of a workflow. It reads nothing but its own entry, and each key only when it is asked. */
public final class ArcaflowStep {
  private final Entry entry;
  private final Node node;
  private final boolean asDocumented;

  /** Read on first use, since that parses every expression. The items of a loop share it. */
  private volatile @Nullable Map<StageInput, TaggedValue> values;

  ArcaflowStep(Entry entry, boolean asDocumented) {
    this.entry = entry;
    this.node = entry.value();
    this.asDocumented = asDocumented;
  }

  public String id() {
    return entry.name();
  }

  public Entry entry() {
    return entry;
  }

  public Node node() {
    return node;
  }

  /** Where {@code kind} is missing or misspelt, the other keys show what was meant. */
  public StepKind kind() {
    boolean loops = !node.has("plugin") && (node.has("workflow") || node.has("items"));
    return loops || node.text("kind").orElse("").equals("foreach")
        ? StepKind.FOREACH
        : StepKind.PLUGIN;
  }

  public Optional<Scalar> writtenKind() {
    return node.scalar("kind");
  }

  public Optional<Entry> pluginEntry() {
    return node.entry("plugin");
  }

  public boolean hasPluginMapping() {
    return node.get("plugin").orElse(null) instanceof Mapping;
  }

  /** A {@code plugin} that is only an image's name, as before engine 0.9. */
  public Optional<Scalar> legacyPlugin() {
    return node.scalar("plugin");
  }

  /** Its {@code plugin.src}; empty if that is missing. */
  public String src() {
    return pluginText("src");
  }

  /** Its {@code plugin.deployment_type}; empty if that is missing. */
  public String deploymentType() {
    return pluginText("deployment_type");
  }

  /** What names the plugin: its {@code plugin.src}, or the whole of a legacy {@code plugin}. */
  public Optional<Scalar> pluginName() {
    return node.get("plugin").orElse(null) instanceof Mapping plugin
        ? plugin.scalar("src")
        : legacyPlugin();
  }

  /** Which of the plugin's steps it runs. */
  public Optional<Scalar> pluginStep() {
    return node.scalar("step");
  }

  /** The path of the file that a foreach step runs. */
  public Optional<Scalar> subWorkflow() {
    return node.scalar("workflow");
  }

  public Optional<Entry> startIf() {
    return node.entry("start_if");
  }

  public Optional<Scalar> deployerName() {
    return node.get("deploy").flatMap(deploy -> deploy.scalar(DeployerKeys.NAME));
  }

  public Optional<Scalar> writtenDeploymentType() {
    return node.get("plugin").flatMap(plugin -> plugin.scalar("deployment_type"));
  }

  public Optional<Entry> entry(StageInput input) {
    return node.entry(input.key());
  }

  /** The values that feed its stages, in the order of the file. */
  public Map<StageInput, TaggedValue> values() {
    Map<StageInput, TaggedValue> read = values;
    if (read == null) {
      read = Collections.unmodifiableMap(readValues());
      values = read;
    }
    return read;
  }

  /** The values that must be complete before its work begins. */
  public List<TaggedValue> valuesBeforeStart() {
    List<TaggedValue> before = new ArrayList<>();
    for (Map.Entry<StageInput, TaggedValue> value : values().entrySet()) {
      if (value.getKey() != StageInput.STOP_IF) {
        before.add(value.getValue());
      }
    }
    return before;
  }

  /** Whether an entry of {@code start_if} names an event to wait for, rather than a bool. */
  public static boolean isEvent(TaggedValue condition) {
    if (!(condition instanceof TaggedValue.Expr expr)) {
      return !(condition instanceof TaggedValue.Text);
    }
    List<String> names = ResultDependency.pathNames(expr.parsed().root().bare());
    return !names.isEmpty() && names.get(0).equals("steps") && names.size() <= 4;
  }

  private String pluginText(String key) {
    return node.get("plugin").orElse(null) instanceof Mapping plugin
        ? plugin.text(key).orElse("")
        : "";
  }

  private Map<StageInput, TaggedValue> readValues() {
    StepKind kind = kind();
    var tags = new Tags(asDocumented);
    Map<StageInput, TaggedValue> read = new LinkedHashMap<>();
    for (Entry key : WorkflowMappings.firstEntries(node)) {
      Optional<StageInput> input = kind.inputNamed(key.name());
      if (input.isPresent()) {
        read.put(input.get(), tags.read(key.value()));
      }
    }
    if (asDocumented) {
      convertBool(read, StageInput.ENABLED);
      convertBool(read, StageInput.STOP_IF);
      startIf().ifPresent(conditions -> mergeStartIf(read, tags.read(conditions.value())));
    }
    return read;
  }

  /** The engine compares these keys unconverted, so a plain bool is made an expression. */
  private static void convertBool(Map<StageInput, TaggedValue> values, StageInput key) {
    TaggedValue value = values.get(key);
    if (value != null) {
      values.put(key, asBool(value));
    }
  }

  private static TaggedValue asBool(TaggedValue value) {
    if (value instanceof TaggedValue.Text text && Scalars.bool(text.node().text()).isPresent()) {
      String written = text.node().text();
      var literal =
          new Expression.Literal(Scalars.bool(written).get(), new Span(0, written.length()));
      return new TaggedValue.Expr(
          text.node(),
          new ParsedExpression(written, literal, Optional.empty()),
          TaggedValue.Need.REQUIRED);
    }
    return value;
  }

  /** Events join {@code wait_for}, and bools join {@code enabled}. */
  private static void mergeStartIf(Map<StageInput, TaggedValue> values, TaggedValue startIf) {
    Map<String, TaggedValue> events = new LinkedHashMap<>();
    List<TaggedValue> conditions = new ArrayList<>();
    for (TaggedValue item :
        startIf instanceof TaggedValue.Items list ? list.items() : List.of(startIf)) {
      if (isEvent(item)) {
        events.put("start_if_" + events.size(), item);
      } else {
        conditions.add(asBool(item));
      }
    }
    if (!events.isEmpty()) {
      Optional.ofNullable(values.get(StageInput.WAIT_FOR))
          .ifPresent(own -> events.put("wait_for", own));
      values.put(StageInput.WAIT_FOR, new TaggedValue.Fields(startIf.node(), events));
    }
    if (!conditions.isEmpty()) {
      Optional.ofNullable(values.get(StageInput.ENABLED)).ifPresent(conditions::add);
      values.put(
          StageInput.ENABLED,
          conditions.size() == 1
              ? conditions.get(0)
              : new TaggedValue.All(startIf.node(), conditions));
    }
  }
}
