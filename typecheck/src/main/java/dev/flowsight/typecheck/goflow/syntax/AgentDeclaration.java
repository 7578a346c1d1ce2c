package dev.flowsight.typecheck.goflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.structure.GoMapping;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** One entry of {@code agents}: a file, or else an agent that is written inline. */
public record AgentDeclaration(Entry entry) {
  public String name() {
    return entry.name();
  }

  /** Null if the file is absent, empty or no scalar. */
  public @Nullable Scalar fileScalar() {
    return GoMapping.scalar(entry.value(), "file");
  }

  /** Null if nothing is given under {@code inline}. */
  public @Nullable Entry inlineEntry() {
    Node keys = entry.value();
    return GoMapping.given(keys, "inline") == null ? null : keys.entry("inline").orElseThrow();
  }

  public AgentFile inline() {
    return AgentFile.inline(name(), GoMapping.section(entry.value(), "inline"));
  }

  /** Null also where a file wins over it. */
  @Nullable Scalar inlinePrompt() {
    return fileScalar() != null
        ? null
        : GoMapping.scalar(GoMapping.section(entry.value(), "inline"), "prompt");
  }

  /** The agent that goflow runs; {@code folder} is the workflow's. */
  public AgentFile load(FileSource files, Path folder) {
    Scalar file = fileScalar();
    return file == null ? inline() : AgentFile.load(files, folder.resolve(file.text()).normalize());
  }

  /**
   * Whether an agent's keys are sound in shape, and yet give neither a file nor an inline agent.
   */
  public static boolean lacksSource(Node keys) {
    Node file = keys.get("file").orElse(null);
    boolean illShaped =
        keys.broken()
            || (file != null && !(file instanceof Scalar))
            || (keys instanceof Scalar scalar ? !scalar.isNull() : keys instanceof Sequence);
    return !illShaped
        && GoMapping.scalar(keys, "file") == null
        && GoMapping.given(keys, "inline") == null;
  }

  /** The entry that seems meant as {@code file}, which the agent lacks. */
  public @Nullable Entry misspeltFile() {
    Node keys = entry.value();
    Entry near = GoMapping.misspelt(keys, "file");
    return near != null || keys.has("file") ? near : keys.entry("path").orElse(null);
  }

  /** The entry that seems meant as {@code inline}, which the agent lacks. */
  public @Nullable Entry misspeltInline() {
    return GoMapping.misspelt(entry.value(), "inline");
  }

  /** Whether keys that belong under {@code inline} stand one level too high. */
  public boolean hasStrayInlineKeys() {
    Node keys = entry.value();
    return keys.has("prompt") || keys.has("tools") || keys.has("model");
  }
}
