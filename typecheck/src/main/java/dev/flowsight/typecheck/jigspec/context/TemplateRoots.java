package dev.flowsight.typecheck.jigspec.context;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.jigspec.keys.JigSpecKeys;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandSchemas;
import dev.flowsight.typecheck.jigspec.syntax.Workflow;
import dev.flowsight.typecheck.jigspec.values.TemplateNamespace;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the first segment of a template can name: four namespaces and the steps. */
public final class TemplateRoots {
  /**
   * A step that a template can name.
   *
   * @param inside the name of the step that holds it, or empty at the top
   */
  public record NamedStep(String inside, Type outputs) {}

  private record Found(JigSpecStep step, String inside, boolean top) {}

  private final Lowering lower;
  private final Workflow workflow;
  private final Map<String, Found> found = new HashMap<>();
  private final TrackedLookup<String, Optional<NamedStep>> steps;
  private final TrackedLookup<List<String>, Boolean> below;
  private final TrackedLookup<TemplateNamespace, Type> namespaces;

  TemplateRoots(Lowering lower, Workflow workflow) {
    this.lower = lower;
    this.workflow = workflow;
    List<JigSpecStep> top = workflow.steps();
    for (JigSpecStep step : top) {
      found.putIfAbsent(step.name(), new Found(step, "", true));
    }
    for (JigSpecStep step : top) {
      for (JigSpecStep inner : step.nestedSteps()) {
        found.putIfAbsent(inner.name(), new Found(inner, step.name(), false));
      }
    }
    found.remove("");
    this.steps = lower.lookup("step", Optional.empty(), this::findStep);
    this.below = lower.lookup("below", false, pair -> start(pair.get(0)) > start(pair.get(1)));
    this.namespaces = lower.lookup("namespace", Type.UNKNOWN, this::findNamespace);
  }

  public Optional<NamedStep> step(String name) {
    return steps.get(name);
  }

  /** Whether one step stands further down the file than another. */
  public boolean isBelow(String step, String other) {
    return below.get(List.of(step, other));
  }

  /** The fields of a namespace; unknown where they are not declared. */
  public Type typeOf(TemplateNamespace namespace) {
    return namespaces.get(namespace);
  }

  /** The symbol of a free value under {@code config}; null for one of JigSpec's own keys. */
  public @Nullable SymbolId settingId(String key) {
    return JigSpecKeys.CONFIG.fields().containsKey(key)
        ? null
        : lower.id(SymbolId.Kind.VARIABLE, "", key);
  }

  private Optional<NamedStep> findStep(String name) {
    Found one = found.get(name);
    if (one == null) {
      return Optional.empty();
    }
    Type outputs =
        one.top()
            ? StepOutputTypes.of(one.step(), lower.id(SymbolId.Kind.STEP, "", name))
            : Type.UNKNOWN;
    return Optional.of(new NamedStep(one.inside(), outputs));
  }

  private int start(String name) {
    Found one = found.get(name);
    return one == null ? Integer.MAX_VALUE : one.step().node().span().start();
  }

  private Type findNamespace(TemplateNamespace namespace) {
    return switch (namespace) {
      case INPUT -> inputType();
      case CONFIG -> configType();
      case SECRETS, ENV -> Type.map(Type.text());
    };
  }

  private Type inputType() {
    return workflow.input() instanceof Mapping input && !input.broken()
        ? ShorthandSchemas.typeOf(ShorthandSchemas.ofFields(input))
        : Type.UNKNOWN;
  }

  private Type configType() {
    Node config = workflow.config();
    if (config == null
        ? workflow.pipeline().broken()
        : config.broken() || !(config instanceof Mapping)) {
      return Type.UNKNOWN;
    }
    List<Field> fields = new ArrayList<>();
    for (Entry entry : workflow.configEntries()) {
      Type type = PlainValues.typeOf(PlainValues.of(entry.value()));
      fields.add(Field.optional(entry.name(), type, "").withOrigin(settingId(entry.name())));
    }
    return Type.struct("", fields);
  }
}
