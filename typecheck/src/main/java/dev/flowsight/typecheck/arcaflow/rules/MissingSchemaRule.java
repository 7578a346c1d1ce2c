package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.StoredPlugins;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Unchecked;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says which of a file's plugins have no schema: each as unchecked, and all in one hint. */
public final class MissingSchemaRule {
  private final FileContext context;
  private final Lowering lower;

  public MissingSchemaRule(FileContext context) {
    this.context = context;
    this.lower = context.lower();
  }

  public void check() {
    List<Scalar> unstored = new ArrayList<>();
    String otherTags = "";
    for (Scalar src : pluginNames()) {
      Optional<StoredPlugins.Stored> found = context.plugins().stored(src.text());
      if (found.isEmpty()) {
        String tags = context.plugins().otherTags(src.text());
        otherTags = otherTags.isEmpty() ? tags : otherTags;
        unstored.add(src);
        lower.add(
            Unchecked.withoutSchema(
                "plugin",
                src.text(),
                "no schema is stored for it" + (tags.isEmpty() ? "" : ", only for " + tags),
                src.span()));
      } else if (found.get().schema().isEmpty()) {
        lower.add(
            Unchecked.withoutSchema(
                "plugin", src.text(), "its stored schema cannot be read", src.span()));
      }
    }
    if (!unstored.isEmpty()) {
      int others = unstored.size() - 1;
      String which = others == 0 ? "this plugin" : "this plugin and " + others + " more";
      lower.add(
          Finding.hint(
                  Code.MISSING_SCHEMA,
                  unstored.get(0).span(),
                  "no schema is stored for "
                      + which
                      + ", so inputs and outputs go unchecked"
                      + (otherTags.isEmpty() ? "" : "; one is stored for " + otherTags))
              .withHelp(
                  "store schemas with \"flowsight schema fetch\" or \"flowsight schema add\""));
    }
  }

  /** The first mention of each plugin. */
  private Collection<Scalar> pluginNames() {
    Map<String, Scalar> names = new LinkedHashMap<>();
    for (ArcaflowStep step : context.workflow().steps().values()) {
      Optional<Scalar> name = step.pluginName();
      if (name.isPresent() && !name.get().text().isEmpty()) {
        names.putIfAbsent(name.get().text(), name.get());
      }
    }
    return names.values();
  }
}
