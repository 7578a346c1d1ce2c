package dev.flowsight.runner.arcaflow.plan;

import static java.util.Objects.requireNonNull;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.inputs.InputShape;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.syntax.ScopeDeclaration;
import dev.flowsight.typecheck.arcaflow.values.Coercion;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.arcaflow.values.YamlAsText;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A run's input, as the engine converts it. */
public final class ArcaflowInput {
  private ArcaflowInput() {}

  /** Refuses an input that does not fit. */
  public static Object read(Run run, Plan plan) {
    Object written = run.input(plan.input(), YamlAsText::ofInput);
    Object given =
        run.missingInput()
            .fill(written == null || written.equals("") ? Map.of() : written, () -> shape(plan));
    try {
      return Coercion.convert(requireNonNull(given), plan.input());
    } catch (Rejection first) {
      throw refusal(run, plan.input(), given, first);
    }
  }

  /** The engine stops at the first fault. Another fault goes first, as it may be a misspelt key. */
  private static RunFailure refusal(Run run, Type type, @Nullable Object given, Rejection first) {
    InputShape.Filled filled = new InputShape(type, true).fill(given);
    List<List<String>> missing = List.copyOf(filled.samples().keySet());
    if (missing.isEmpty()) {
      return run.badInput(first.path(), first.reason());
    }
    try {
      Coercion.convert(requireNonNull(filled.value()), type);
    } catch (Rejection other) {
      if (!filled.isSample(other.path())) {
        return run.missingInput().refusal(missing, other.path(), other.reason());
      }
    }
    return run.missingInput().refusal(missing);
  }

  public static InputShape shape(Plan plan) {
    return new InputShape(plan.neededInput(), true);
  }

  /** The plugins whose objects the input borrows, and which have no stored schema. */
  public static List<String> unknownLenders(Plan plan) {
    Set<String> lenders = new HashSet<>();
    ScopeTypes.read(
        plan.source().workflow().inputScope().map(ScopeDeclaration::plain).orElse(Map.of()),
        (namespace, id) -> {
          lenders.add(StepType.stepOf(namespace));
          return Type.UNKNOWN;
        });
    List<String> sources = new ArrayList<>();
    for (Plan.Planned planned : plan.steps()) {
      boolean lends = lenders.contains(planned.step().id());
      if (lends && planned instanceof Plan.Loop loop) {
        sources.addAll(unknownLenders(loop.body()));
      } else if (lends && planned instanceof Plan.Plugin plugin && !plugin.known()) {
        sources.add(plugin.src());
      }
    }
    return sources.stream().distinct().toList();
  }
}
