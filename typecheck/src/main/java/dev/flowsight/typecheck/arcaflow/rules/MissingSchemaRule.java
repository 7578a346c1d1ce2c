package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.StoredPlugins;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Says which of a file's plugins have no schema: each as unchecked, and all in one hint. One for
 * which another version's schema is assumed gets a warning instead.
 */
public final class MissingSchemaRule {
  private static final String CURE =
      "store schemas with \"flowsight schema fetch\" or \"flowsight schema add\"";

  private final FileContext context;
  private final Lowering lower;

  public MissingSchemaRule(FileContext context) {
    this.context = context;
    this.lower = context.lower();
  }

  public void check() {
    List<Scalar> unstored = new ArrayList<>();
    for (Scalar src : pluginNames(context)) {
      Optional<StoredPlugins.Stored> found = context.plugins().stored(src.text());
      Optional<String> other = context.plugins().otherVersion(src.text());
      if (other.isPresent()) {
        reportOtherVersion(src, Spelling.quote(other.get()));
      } else if (found.isEmpty()) {
        unstored.add(src);
        lower.add(
            Unchecked.withoutSchema(
                "plugin", src.text(), "no schema is stored for it", src.span()));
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
                  "no schema is stored for " + which + ", so inputs and outputs go unchecked")
              .withHelp(CURE));
    }
  }

  private void reportOtherVersion(Scalar src, String other) {
    lower.add(
        Unchecked.withoutSchema(
            "plugin", src.text(), "no schema is stored for it, only for " + other, src.span()));
    lower.add(
        Finding.warning(
                Code.MISSING_SCHEMA,
                src.span(),
                "no schema is stored for this version of the plugin, so that of "
                    + other
                    + " is assumed")
            .withHelp(CURE));
  }

  /** The first mention of each plugin. */
  static Collection<Scalar> pluginNames(FileContext context) {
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
