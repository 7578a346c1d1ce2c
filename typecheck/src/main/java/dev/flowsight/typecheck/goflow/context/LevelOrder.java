package dev.flowsight.typecheck.goflow.context;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.goflow.syntax.StepCondition;
import dev.flowsight.typecheck.goflow.values.GoflowTemplates;
import dev.flowsight.typecheck.graph.Ancestry;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.lowering.Lowering;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which outputs exist when a step starts. goflow runs its steps level by level. */
public final class LevelOrder {
  /** Stands in for a dependency that cannot be read. No step can have this id. */
  private static final String UNREADABLE = "\0";

  /** Where another step stands, seen from the one that reads it. */
  public enum Relation {
    MISSING,
    /** A fault elsewhere, which has its own finding, hides the answer. */
    UNCLEAR,
    ITSELF,
    ANCESTOR,
    EARLIER,
    BESIDE,
    LATER,
    DESCENDANT
  }

  private final List<GoflowStep> steps;
  private final Map<String, List<String>> dependencies = new LinkedHashMap<>();
  private final Ancestry ancestry = new Ancestry(dependencies);
  private final TrackedLookup<List<String>, Relation> relations;
  private final TrackedLookup<List<String>, Boolean> circular;
  private @Nullable Ancestry intended;

  LevelOrder(Lowering lower, List<GoflowStep> steps) {
    this.steps = steps;
    for (GoflowStep step : steps) {
      dependencies.put(step.id(), new ArrayList<>());
    }
    for (GoflowStep step : steps) {
      List<String> own = Objects.requireNonNull(dependencies.get(step.id()));
      List<String> names = step.dependsOn();
      Node list = step.dependsOnNode();
      own.addAll(names);
      if (step.node().broken()
          || !dependencies.keySet().containsAll(names)
          || (list != null && (list.broken() || !(list instanceof Sequence)))) {
        own.add(UNREADABLE);
      }
    }
    dependencies.put(UNREADABLE, List.of());
    this.relations =
        lower.lookup("relation", Relation.UNCLEAR, pair -> relate(pair.get(0), pair.get(1)));
    this.circular =
        lower.lookup("circular", true, pair -> intended().isAncestor(pair.get(0), pair.get(1)));
  }

  public Relation relation(String other, String reader) {
    return relations.get(List.of(other, reader));
  }

  /** Whether {@code other} needs {@code reader} too, once every read has become a dependency. */
  public boolean isCircular(String other, String reader) {
    return circular.get(List.of(reader, other));
  }

  private Relation relate(String other, String reader) {
    if (!dependencies.containsKey(other)) {
      return Relation.MISSING;
    } else if (other.equals(reader)) {
      return Relation.ITSELF;
    } else if (ancestry.isAncestor(other, reader)) {
      return Relation.ANCESTOR;
    } else if (ancestry.isAncestor(reader, other)) {
      return Relation.DESCENDANT;
    } else if (isUnclear(other) || isUnclear(reader)) {
      return Relation.UNCLEAR;
    }
    int gap = ancestry.level(other) - ancestry.level(reader);
    return gap < 0 ? Relation.EARLIER : gap == 0 ? Relation.BESIDE : Relation.LATER;
  }

  private boolean isUnclear(String step) {
    return ancestry.level(step) < 0 || ancestry.isAncestor(UNREADABLE, step);
  }

  /** The order if every step waited for all that it reads. */
  private Ancestry intended() {
    if (intended == null) {
      Map<String, List<String>> reads = new LinkedHashMap<>();
      for (GoflowStep step : steps) {
        List<String> names = new ArrayList<>(step.dependsOn());
        StepCondition condition = step.condition();
        names.add(condition == null ? "" : condition.step());
        for (Template template : Templates.scan(step.prompt())) {
          names.add(Objects.requireNonNullElse(GoflowTemplates.stepIn(template), ""));
        }
        names.removeAll(List.of(""));
        reads.put(step.id(), names);
      }
      intended = new Ancestry(reads);
    }
    return intended;
  }
}
