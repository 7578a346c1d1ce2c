package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Fact;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Link;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Warns of what does not fit the schema that is stored for another version of a plugin.
 *
 * <p>The file is checked a second time with those schemas, apart from its model. So no type that
 * rests on a guess reaches a workflow that loops over this one, an input file or a run.
 */
public final class AssumedSchemaRule {
  /**
   * Checks the whole file, with another version's schema for each of the {@code assumed} plugins.
   */
  public interface Pass {
    void run(Lowering lower, Set<String> assumed);
  }

  private final Lowering lower;
  private final Pass pass;
  private final Map<String, String> versions;

  /** For each plugin, where there is a fault even if only the others are assumed. */
  private final Map<String, Set<Integer>> faultsWithout = new HashMap<>();

  private AssumedSchemaRule(Lowering lower, Pass pass, Map<String, String> versions) {
    this.lower = lower;
    this.pass = pass;
    this.versions = versions;
  }

  /** Called after the check proper, whose findings it does not repeat. */
  public static void check(FileContext context, Pass pass) {
    Map<String, String> versions = new LinkedHashMap<>();
    for (Scalar src : MissingSchemaRule.pluginNames(context)) {
      context
          .plugins()
          .otherVersion(src.text())
          .ifPresent(other -> versions.put(src.text(), other));
    }
    if (!versions.isEmpty()) {
      new AssumedSchemaRule(context.lower(), pass, versions).report();
    }
  }

  private void report() {
    List<Fact> certain = lower.stated();
    Set<Integer> faults = faultsIn(certain);
    Set<Integer> linked = new HashSet<>();
    for (Fact fact : certain) {
      if (fact instanceof Link link) {
        linked.add(link.span().start());
      }
    }
    for (Fact fact : assuming(versions.keySet())) {
      if (fact instanceof Link link && linked.add(link.span().start())) {
        lower.add(link);
      } else if (fact instanceof Finding finding
          && finding.severity() != Severity.HINT
          && !faults.contains(finding.span().start())) {
        lower.add(asGuess(finding));
      }
    }
  }

  private List<Fact> assuming(Set<String> plugins) {
    return lower.again("assuming " + new TreeSet<>(plugins), other -> pass.run(other, plugins));
  }

  private static Set<Integer> faultsIn(List<Fact> facts) {
    Set<Integer> starts = new HashSet<>();
    for (Fact fact : facts) {
      if (fact instanceof Finding finding && finding.severity() != Severity.HINT) {
        starts.add(finding.span().start());
      }
    }
    return starts;
  }

  /**
   * It has a code of its own, so that a setting which makes the usual code an error passes it by.
   */
  private Finding asGuess(Finding finding) {
    List<Fix> offered = new ArrayList<>();
    for (Fix fix : finding.fixes()) {
      offered.add(fix.withCertain(false));
    }
    String message =
        finding.message()
            + " (assuming the schema of "
            + Spelling.list(causes(finding), "and")
            + ")";
    Finding guess =
        Finding.warning(Code.ASSUMED_SCHEMA, finding.span(), message)
            .withHelp(finding.help())
            .withFixes(offered);
    for (Finding.Label label : finding.labels()) {
      guess = guess.withLabel(label.span(), label.text());
    }
    return guess;
  }

  /** The assumed versions without which the finding goes away. */
  private Collection<String> causes(Finding finding) {
    Set<String> causes = new LinkedHashSet<>();
    for (Map.Entry<String, String> version : versions.entrySet()) {
      if (!faultsWithout
          .computeIfAbsent(version.getKey(), this::findFaultsWithout)
          .contains(finding.span().start())) {
        causes.add(version.getValue());
      }
    }
    return causes.isEmpty() ? new LinkedHashSet<>(versions.values()) : causes;
  }

  private Set<Integer> findFaultsWithout(String plugin) {
    Set<String> others = new HashSet<>(versions.keySet());
    others.remove(plugin);
    return others.isEmpty() ? Set.of() : faultsIn(assuming(others));
  }
}
