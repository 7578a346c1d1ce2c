package dev.flowsight.typecheck.arcaflow.context;

import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The results that are sure to exist once some values are complete, as the optional tags see them.
 */
public final class AssuredResults {
  private final FileContext context;
  private final List<TaggedValue> values;
  private final Set<List<String>> awaited = new HashSet<>();
  private final Set<List<String>> earlier = new HashSet<>();
  private boolean followed;

  public AssuredResults(FileContext context, List<TaggedValue> values) {
    this.context = context;
    this.values = values;
  }

  /** The same, once one more value is complete. */
  public AssuredResults with(TaggedValue value) {
    List<TaggedValue> more = new ArrayList<>(values);
    more.add(value);
    return new AssuredResults(context, more);
  }

  /** The results that these values cannot do without, each as its step, stage and output. */
  static Set<List<String>> requiredBy(List<TaggedValue> values) {
    Set<List<String>> results = new HashSet<>();
    for (TaggedValue value : values) {
      for (TaggedValue.Expr expr : value.requiredExpressions()) {
        for (ResultDependency result : expr.dependencies()) {
          results.add(List.of(result.step(), result.stage(), result.output()));
        }
      }
    }
    return results;
  }

  /**
   * Whether this is an optional value that some run leaves out. What comes together with the last
   * awaited result is too late for {@code !soft-optional}.
   */
  public boolean mayLeaveOut(TaggedValue value) {
    if (!(value instanceof TaggedValue.Expr expr) || expr.need() == TaggedValue.Need.REQUIRED) {
      return false;
    }
    follow();
    boolean soft = expr.need() == TaggedValue.Need.SOFT_OPTIONAL;
    for (ResultDependency result : expr.dependencies()) {
      List<String> name = List.of(result.step(), result.stage(), result.output());
      if (!earlier.contains(name) && (soft || !awaited.contains(name))) {
        return true;
      }
    }
    return false;
  }

  private void follow() {
    if (followed) {
      return;
    }
    followed = true;
    Set<List<String>> required = requiredBy(values);
    required.forEach(result -> add(awaited, result));
    Set<String> started = new HashSet<>();
    for (var next = new ArrayDeque<>(required); !next.isEmpty(); ) {
      List<String> result = next.remove();
      String step = result.get(0);
      boolean ended = result.get(1).equals("outputs") || result.get(1).equals("failed");
      if (ended) {
        add(earlier, List.of(step, "starting", "started"));
      }
      if ((ended || result.get(1).equals("starting")) && started.add(step)) {
        add(earlier, List.of(step, "enabling", "resolved"));
        for (List<String> before : context.prerequisites(step)) {
          add(earlier, before);
          next.add(before);
        }
      }
    }
  }

  /** With an output, its stage is there too. */
  private static void add(Set<List<String>> results, List<String> result) {
    results.add(result);
    results.add(List.of(result.get(0), result.get(1), ""));
  }
}
