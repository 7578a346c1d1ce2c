package dev.flowsight.typecheck.zenflow.fixes;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.edits.ListEdits;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds a step to another step's {@code dependsOn}, in the layout that the file already has. */
public final class DependsOnFix {
  private DependsOnFix() {}

  /** Null if the step is not written so that an edit is safe. */
  public static @Nullable Fix adding(String file, ZenflowStep step, String id) {
    Edit edit = edit(file, step, id);
    return edit == null
        ? null
        : new Fix(
            "Add " + Spelling.quote(id) + " to dependsOn",
            List.of(edit),
            !ListEdits.isSwallowed(file, step.node(), step.dependsOnKey().name(), id));
  }

  private static @Nullable Edit edit(String file, ZenflowStep step, String id) {
    String name = step.isJson() ? Json.compact(id) : id;
    Optional<Entry> written = step.dependsOnKey().written();
    if (written.isEmpty()) {
      if (!step.idKey().isGiven() || !(step.node() instanceof Mapping mapping)) {
        return null;
      }
      Entry first = step.idKey().written().orElseThrow();
      String entry = (step.isJson() ? "\"dependsOn\"" : "dependsOn") + ": [" + name + "]";
      return ListEdits.afterEntry(file, mapping, first, entry);
    }
    // An aliased list belongs to other steps too.
    if (!(written.get().value() instanceof Sequence list)
        || !step.node().span().contains(list.span())) {
      return null;
    }
    if (list.items().isEmpty()) {
      return new Edit(list.span(), "[" + name + "]");
    }
    return ListEdits.afterLast(file, list, name);
  }
}
