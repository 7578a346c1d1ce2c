package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.schemas.SchemaStore;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.values.Json;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The file in which a store keeps all the components of one plugin of a config.
 *
 * <p>Many configs call a plugin "python". So a list belongs to a name, a working folder and a way
 * to start the plugin. The last is kept only as a hash, since it may hold a secret.
 */
public record ComponentListFile(StepflowConfig config, String name, ConfigPlugin plugin) {
  /** Names the plugin in a way that holds wherever the store and the config are moved together. */
  public String source(Path store) {
    List<String> launch = new ArrayList<>();
    for (String key : List.of("type", "command", "args", "env", "url", "queueName")) {
      launch.add(Json.compact(plugin.node().get(key).map(SerdeYaml::of).orElse(null)));
    }
    String folder =
        store.relativize(config.workingDirectory().normalize()).toString().replace('\\', '/');
    return name + " in " + folder + ", started as " + hash(launch);
  }

  /** Its extension keeps it apart from the schemas, also for a release that knows no lists. */
  public Path in(Path store) {
    return store.resolve(SchemaStore.stem(name, source(store)) + ".components.yml");
  }

  /** Changes with the files that the plugin's arguments name; empty if they name none. */
  public String scriptHash(FileSource files) {
    List<String> texts = new ArrayList<>();
    for (Node argument : plugin.args()) {
      if (argument instanceof Scalar word
          && read(files, word.text()) instanceof Content.Text script) {
        texts.add(script.text().replace("\r", ""));
      }
    }
    return texts.isEmpty() ? "" : hash(texts);
  }

  private Content read(FileSource files, String path) {
    try {
      return files.read(config.workingDirectory().resolve(path).normalize());
    } catch (InvalidPathException e) {
      return Content.MISSING;
    }
  }

  private static String hash(List<String> texts) {
    return Integer.toHexString(texts.hashCode());
  }

  /** What a stored list says. */
  public record Contents(Node node) {
    public String scriptHash() {
      return node.text("script_hash").orElse("");
    }

    public List<ComponentSchemas> components() {
      return node.items("components").stream().map(ComponentSchemas::new).toList();
    }
  }
}
