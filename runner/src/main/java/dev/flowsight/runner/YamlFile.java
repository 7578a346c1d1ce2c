package dev.flowsight.runner;

import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.List;

/** A file that a run is given, such as its input, config or mocks. */
public record YamlFile(Node root, Location whole) {
  /** Refuses a file that cannot be read or parsed. */
  public static YamlFile read(RunOptions options, Path file) {
    return of(options.shown(options.resolve(file)), options.read(file));
  }

  /** Refuses text that cannot be parsed. */
  public static YamlFile of(Path shown, Content content) {
    Content.Text text = Refusal.unlessReadable(shown.toString(), content);
    Document document = Yaml.parse(text.text());
    var whole = new Location(shown, text.text(), document.root().span());
    SyntaxError fault = text.firstFault(document).orElse(null);
    if (fault != null) {
      throw new Refusal(fault.message()).at(whole.at(fault.span()));
    }
    return new YamlFile(document.root(), whole);
  }

  /** The place of the value at a path of keys and indexes, or of the nearest one around it. */
  public Location locate(List<String> path) {
    return whole.at(PlainValues.locate(root, path).span());
  }
}
