package dev.flowsight.typecheck.goflow.syntax;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.structure.GoMapping;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A workflow's {@code output}: what the final report shows, and how. */
public record ReportSettings(Node node) {
  /** How the report is printed. */
  public enum Format {
    MARKDOWN,
    JSON,
    PLAIN;

    /** Null for a word that goflow does not know. */
    public static @Nullable Format named(String written) {
      return switch (written.strip().toLowerCase(Locale.ROOT)) {
        case "markdown" -> MARKDOWN;
        case "json" -> JSON;
        case "plain", "text" -> PLAIN;
        default -> null;
      };
    }
  }

  /** The ids of the steps to report; none stands for all that completed. */
  public List<String> steps() {
    return GoMapping.texts(node, "steps");
  }

  public List<Node> stepNodes() {
    return node.items("steps");
  }

  public Format format() {
    return Objects.requireNonNullElse(
        Format.named(GoMapping.text(node, "format")), Format.MARKDOWN);
  }

  public @Nullable TruncateSettings truncate() {
    return TruncateSettings.in(node);
  }
}
