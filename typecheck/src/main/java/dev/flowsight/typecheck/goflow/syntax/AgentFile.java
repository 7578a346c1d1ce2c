package dev.flowsight.typecheck.goflow.syntax;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.MarkdownFrontMatter;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.incremental.TrackedFiles;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.structure.GoMapping;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An agent, from a Markdown file with YAML front matter or from a workflow's {@code inline}.
 *
 * @param file null for an inline agent
 * @param nameSpan the front matter's name; empty if the file's own name stands in for it
 * @param fault why goflow cannot load the file; null if it can
 */
public record AgentFile(
    String name,
    String description,
    String prompt,
    List<String> tools,
    List<String> models,
    @Nullable Path file,
    Span nameSpan,
    @Nullable String fault) {

  /** The names that a rename can write both into front matter and into a step. */
  public static final Naming NAMING =
      new Naming(
          "[A-Za-z0-9][A-Za-z0-9_. -]*", "hold only ASCII letters, digits, spaces and _ . -");

  private static final Derivation<AgentFile> PARSER = AgentFile::parse;

  /** Never throws: a file that cannot be read has a fault. */
  public static AgentFile load(FileSource files, Path file) {
    Content content = files.read(file);
    if (!(content instanceof Content.Text text)) {
      return faulty(file, ((Content.Unreadable) content).reason());
    }
    String hidden = FrontMatter.whyNotFound(text);
    if (hidden != null) {
      return faulty(file, hidden);
    }
    // Only YAML must be valid UTF-8; the prompt is passed on as it is.
    SyntaxError bytes = text.fault() == null ? null : text.frontMatter().fault();
    if (bytes != null) {
      return faulty(file, bytes.message());
    }
    AgentFile cached =
        files instanceof TrackedFiles tracked ? tracked.derive(file, PARSER).orElse(null) : null;
    return cached != null ? cached : parse(file, text.text());
  }

  static AgentFile inline(String name, Node inline) {
    return of(name, inline, GoMapping.text(inline, "prompt"), null, Span.at(0), null);
  }

  private static AgentFile parse(Path file, String text) {
    Span yaml = MarkdownFrontMatter.in(text).orElse(Span.at(0));
    int body = text.indexOf('\n', yaml.end());
    while (text.startsWith("\n", body)) {
      body++;
    }
    // Blanks in place of the first line keep every offset that of the file.
    String blanked = " ".repeat(Math.max(0, yaml.start() - 1)) + "\n" + yaml.of(text);
    Document matter = YamlReader.GO_YAML.view(Yaml.parse(blanked));
    Node root = Merges.apply(matter.root());
    Scalar name = nameIn(root);
    return of(
        name == null ? nameOf(file) : name.text(),
        root,
        body < 0 ? "" : text.substring(body),
        file,
        name == null ? Span.at(0) : name.textSpan(),
        FrontMatter.fault(file, matter));
  }

  /** Null if the file's own name stands in for it. */
  public static @Nullable Scalar nameIn(Node frontMatter) {
    return GoMapping.scalar(frontMatter, "name");
  }

  private static AgentFile of(
      String name,
      Node keys,
      String prompt,
      @Nullable Path file,
      Span nameSpan,
      @Nullable String fault) {
    String model = GoMapping.text(keys, "model");
    List<String> models = model.isEmpty() ? GoMapping.texts(keys, "model") : List.of(model);
    return new AgentFile(
        name,
        GoMapping.text(keys, "description"),
        prompt,
        GoMapping.texts(keys, "tools"),
        models,
        file,
        nameSpan,
        fault);
  }

  private static AgentFile faulty(Path file, String fault) {
    return new AgentFile(nameOf(file), "", "", List.of(), List.of(), file, Span.at(0), fault);
  }

  private static String nameOf(Path file) {
    String name = String.valueOf(file.getFileName());
    int suffix =
        name.endsWith(".agent.md")
            ? ".agent.md".length()
            : name.endsWith(".md") ? ".md".length() : 0;
    return name.substring(0, name.length() - suffix);
  }

  public AgentFile withTools(List<String> others) {
    return new AgentFile(name, description, prompt, others, models, file, nameSpan, fault);
  }

  /** For hover: the description, or else the opening of the prompt, then models and tools. */
  public String summary() {
    String opening = prompt.strip();
    int cut = opening.indexOf("\n\n");
    return ((description.isEmpty()
                ? opening.substring(0, cut < 0 ? opening.length() : cut)
                : description)
            + (models.isEmpty() ? "" : "\n\nModel: " + String.join(", ", models))
            + (tools.isEmpty() ? "" : "\n\nTools: " + String.join(", ", tools)))
        .strip();
  }
}
