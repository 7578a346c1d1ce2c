package dev.flowsight.runner;

import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** A file that a run is given, such as its input, config or mocks. */
public record YamlFile(Node root, Location whole) {
  /** Refuses a file that cannot be read or parsed. */
  public static YamlFile read(RunOptions options, Path file) {
    return of(options.shown(options.resolve(file)), options.read(file));
  }

  /** Refuses text that cannot be parsed. */
  public static YamlFile of(Path shown, Content content) {
    return of(shown, content, YamlReader.STANDARD, warning -> {});
  }

  /** The same for text that an engine would read itself, with a warning of what it misreads. */
  public static YamlFile of(Path shown, Content content, YamlReader reader, Consumer<String> warn) {
    Content.Text text = Refusal.unlessReadable(shown.toString(), content);
    Document document = reader.view(Yaml.parse(text.text()));
    var whole = new Location(shown, text.text(), document.root().span());
    SyntaxError fault = reader.firstFault(text, document).orElse(null);
    if (fault != null) {
      throw new Refusal(fault.message()).at(whole.at(fault.span()));
    }
    for (Finding misread : reader.findings(text, document)) {
      warn.accept(whole.at(misread.span()) + ": " + misread.message());
    }
    return new YamlFile(document.root(), whole);
  }

  /** The place of the value at a path of keys and indexes, or of the nearest one around it. */
  public Location locate(List<String> path) {
    return whole.at(PlainValues.locate(root, path).span());
  }
}
