package dev.flowsight.runner;

import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.values.PlainValues;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file that a run is given, such as its input, config or mocks. */
public record YamlFile(Node root, Location whole) {
  /** Refuses a file that cannot be read or parsed. */
  public static YamlFile read(RunOptions options, Path file) {
    return of(options.shown(options.resolve(file)), content(options, file));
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

  /** Unlike a workflow, such a file may be a pipe: the user named it. */
  private static Content content(RunOptions options, Path file) {
    Path path = options.resolve(file);
    boolean stdin = file.toString().equals("-");
    if (!stdin && Disk.FILES.kind(path) != FileSource.Kind.OTHER) {
      return Disk.FILES.read(path);
    }
    try (InputStream in = stdin ? options.stdin() : Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(Disk.MAX_BYTES + 1);
      return bytes.length > Disk.MAX_BYTES
          ? new Content.Unreadable(Disk.TOO_LARGE, false)
          : Content.of(bytes);
    } catch (IOException e) {
      return new Content.Unreadable(String.valueOf(e.getMessage()), false);
    }
  }

  /** The place of the value at a path of keys and indexes, or of the nearest one around it. */
  public Location locate(List<String> path) {
    return whole.at(PlainValues.locate(root, path).span());
  }
}
