package dev.flowsight.runner.stepflow.run;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.runner.YamlFile;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import dev.flowsight.typecheck.values.SerdeJson;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The result of {@code load_file}. What upstream's parsers refuse fails here too. */
final class LoadedFile {
  private LoadedFile() {}

  /** {@code chosen} is the format; if it is empty, the file's extension decides. */
  static Object read(Path file, String chosen, Consumer<String> warn) throws IOException {
    String name = String.valueOf(file.getFileName());
    String format =
        !chosen.isEmpty()
            ? chosen
            : name.matches(".+\\.json") ? "json" : name.matches(".+\\.ya?ml") ? "yaml" : "text";
    if (!Files.isRegularFile(file)) {
      throw new IOException(
          "cannot read "
              + file
              + ": "
              + (Files.exists(file) ? "it is not a file" : "no such file"));
    }
    Object data;
    try {
      String text = Files.readString(file);
      data =
          format.equals("text")
              ? text
              : format.equals("json") ? json(text) : yaml(file, text, warn);
    } catch (CharacterCodingException e) {
      throw new IOException("cannot read " + file + ": it is not UTF-8 text", e);
    } catch (IOException | Refusal e) {
      throw new IOException(
          "cannot read "
              + (e instanceof Refusal refusal ? refusal.place() : file)
              + ": "
              + e.getMessage(),
          e);
    }
    return Json.object(
        "data",
        data,
        "metadata",
        Json.object(
            "resolved_path", file.toString(), "size_bytes", Files.size(file), "format", format));
  }

  private static @Nullable Object json(String text) throws IOException {
    if (text.startsWith("\uFEFF")) {
      throw new IOException("it starts with a byte order mark, which upstream refuses in JSON");
    }
    Object value = SerdeJson.read(text);
    requireJson(value);
    return value;
  }

  private static void requireJson(@Nullable Object value) throws IOException {
    if (value instanceof Double number && number.isInfinite()) {
      throw new IOException("it holds a number that is out of range");
    } else if (value instanceof String text
        && !StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
      throw new IOException("it holds half of a surrogate pair");
    }
    for (Object part :
        value instanceof Map ? JsonFields.map(value).values() : JsonFields.list(value)) {
      requireJson(part);
    }
  }

  private static @Nullable Object yaml(Path file, String text, Consumer<String> warn) {
    YamlFile read = YamlFile.of(file, Content.of(text), YamlReader.SERDE_YAML, warn);
    List<Node> later = Yaml.parse(read.whole().text()).later();
    if (!later.isEmpty()) {
      throw new Refusal("it holds more than one YAML document")
          .at(read.whole().at(later.get(0).span()));
    }
    requireJson(read.root(), read.whole());
    return SerdeYaml.of(read.root());
  }

  private static void requireJson(Node node, Location file) {
    if (node instanceof Scalar scalar && SerdeYaml.isOversized(scalar)) {
      throw new Refusal("this integer has more than 64 bits").at(file.at(node.span()));
    }
    for (Entry entry : node.entries()) {
      if (!(entry.key() instanceof Scalar)) {
        throw new Refusal("a key must be text").at(file.at(entry.key().span()));
      }
    }
    FlowExpression.partsOf(node).forEach(part -> requireJson(part, file));
  }
}
