package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.arcaflow.ParsedExpression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A step of a workflow.
 *
 * @param values the keys that feed a stage, such as {@code input} and {@code enabled}
 */
public record ArcaflowStep(Entry entry, StepKind kind, Map<String, TaggedValue> values) {
  public static ArcaflowStep read(Entry entry, boolean asDocumented) {
    Node node = entry.value();
    StepKind kind = kindOf(node);
    var tags = new Tags(asDocumented);
    Map<String, TaggedValue> values = new LinkedHashMap<>();
    for (Entry key : Workflow.firstEntries(node)) {
      if (kind.stageFedBy(key.name()).isPresent()) {
        values.put(key.name(), tags.read(key.value()));
      }
    }
    if (asDocumented) {
      convertBool(values, "enabled");
      convertBool(values, "stop_if");
      node.get("start_if").ifPresent(conditions -> startIf(values, tags.read(conditions)));
    }
    return new ArcaflowStep(entry, kind, values);
  }

  /** Where {@code kind} is missing or misspelt, the other keys show what was meant. */
  public static StepKind kindOf(Node step) {
    boolean loops = !step.has("plugin") && (step.has("workflow") || step.has("items"));
    return loops || step.text("kind").orElse("").equals("foreach")
        ? StepKind.FOREACH
        : StepKind.PLUGIN;
  }

  /** Whether an entry of {@code start_if} names an event to wait for, rather than a bool. */
  public static boolean isEvent(TaggedValue condition) {
    if (!(condition instanceof TaggedValue.Expr expr)) {
      return !(condition instanceof TaggedValue.Text);
    }
    List<String> names = ResultDependency.pathNames(expr.parsed().root().bare());
    return !names.isEmpty() && names.get(0).equals("steps") && names.size() <= 4;
  }

  public String id() {
    return entry.name();
  }

  public Node node() {
    return entry.value();
  }

  /** A key of {@code plugin}: {@code src} or {@code deployment_type}; empty if it is missing. */
  public String plugin(String key) {
    return node().get("plugin").flatMap(plugin -> plugin.text(key)).orElse("");
  }

  /** The engine compares these keys unconverted, so a plain bool is made an expression. */
  private static void convertBool(Map<String, TaggedValue> values, String key) {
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
  private static void startIf(Map<String, TaggedValue> values, TaggedValue startIf) {
    Map<String, TaggedValue> events = new LinkedHashMap<>();
    List<TaggedValue> conditions = new ArrayList<>();
    for (TaggedValue entry :
        startIf instanceof TaggedValue.Items list ? list.items() : List.of(startIf)) {
      if (isEvent(entry)) {
        events.put("start_if_" + events.size(), entry);
      } else {
        conditions.add(asBool(entry));
      }
    }
    if (!events.isEmpty()) {
      Optional.ofNullable(values.get("wait_for")).ifPresent(own -> events.put("wait_for", own));
      values.put("wait_for", new TaggedValue.Fields(startIf.node(), events));
    }
    if (!conditions.isEmpty()) {
      Optional.ofNullable(values.get("enabled")).ifPresent(conditions::add);
      values.put(
          "enabled",
          conditions.size() == 1
              ? conditions.get(0)
              : new TaggedValue.All(startIf.node(), conditions));
    }
  }
}
