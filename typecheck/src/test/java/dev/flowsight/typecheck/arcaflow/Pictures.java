package dev.flowsight.typecheck.arcaflow;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.schemas.SchemaStore;
import java.nio.file.Path;
import java.util.Map;

/**
 * Completes a picture to a whole workflow, so that a test shows only the lines that it is about.
 */
public final class Pictures {
  private static final String INPUT =
      """
      input:
        root: Input
        objects:
          Item: {id: Item, properties: {name: {type: {type_id: string}}}}
          Node: {id: Node, properties: {next: {required: false, type: {type_id: ref, id: Node}}}}
          Input:
            id: Input
            properties:
              name: {type: {type_id: string}}
              count: {type: {type_id: integer}}
              few: {type: {type_id: integer, min: 1, max: 8}}
              many: {type: {type_id: integer, min: 7, max: 9}}
              ratio: {type: {type_id: float}}
              flag: {type: {type_id: bool}}
              port: {required: false, type: {type_id: integer}}
              mode: {type: {type_id: enum_string, values: {fast: {}, slow: {}}}}
              tags: {type: {type_id: list, items: {type_id: string}}}
              limits: {type: {type_id: map, keys: {type_id: string}, values: {type_id: integer}}}
              free: {type: {type_id: any}}
              regex: {type: {type_id: pattern}}
              item: {type: {type_id: ref, id: Item}}
              node: {type: {type_id: ref, id: Node}}
              max-wait: {type: {type_id: integer}}
      """;
  private static final String PLUGIN =
      """
      steps:
        work:
          id: work
          display: {name: Work}
          input:
            root: In
            objects:
              In:
                id: In
                properties:
                  text: {required: false, display: {description: Some words.}, type: {type_id: string}}
                  word: {required: false, type: {type_id: string, max: 4, pattern: '^[a-z]+$'}}
                  number: {required: false, type: {type_id: integer}}
                  positive: {required: false, type: {type_id: integer, min: 1}}
                  small: {required: false, type: {type_id: integer, min: 1, max: 5}}
                  real: {required: false, type: {type_id: float}}
                  quiet: {required: false, conflicts: [real], type: {type_id: bool}}
                  speed: {required: false, type: {type_id: enum_string, values: {fast: {name: Fast}}}}
                  level: {required: false, type: {type_id: enum_integer, values: {1: {}}}}
                  regex: {required: false, type: {type_id: pattern}}
                  free: {required: false, type: {type_id: any}}
                  pair: {required: false, type: {type_id: list, max: 2, items: {type_id: string}}}
                  labels: {required: false, type: {type_id: map, keys: {type_id: string}, values: {type_id: string}}}
                  item: {required: false, type: {type_id: ref, id: Item}}
                  tuned: {required: false, type: {type_id: ref, id: Tuned}}
                  node: {required: false, type: {type_id: ref, id: Node}}
                  gone: {required: false, disabled: true, type: {type_id: string}}
                  either: {required: false, type: {type_id: one_of_string, discriminator_field_name: kind, types: {x: {type_id: ref, id: Item}}}}
                  nth: {required: false, type: {type_id: one_of_int, discriminator_field_name: kind, types: {1: {type_id: ref, id: Item}}}}
              Item: {id: Item, properties: {name: {type: {type_id: string}}}}
              Node: {id: Node, properties: {next: {required: false, type: {type_id: ref, id: Node}}}}
              Tuned: {id: Tuned, properties: {gain: {default: '1', type: {type_id: integer}}, note: {required: false, type: {type_id: string}}}}
          outputs:
            success:
              schema:
                root: Out
                objects:
                  Out:
                    id: Out
                    properties:
                      text: {type: {type_id: string}}
                      count: {type: {type_id: integer}}
                      ok: {type: {type_id: bool}}
                      item: {type: {type_id: ref, id: Item}}
                  Item: {id: Item, properties: {name: {type: {type_id: string}}}}
            error:
              schema: {root: Failure, objects: {Failure: {id: Failure, properties: {reason: {type: {type_id: string}}}}}}
      """;
  public static final String SUB =
      """
      version: v0.2.0
      input: {root: Item, objects: {Item: {id: Item, properties: {name: {type: {type_id: string}}}}}}
      steps: {ping: {plugin: {deployment_type: image, src: other}, input: {to: !expr $.input.name}}}
      outputs: {success: {host: !expr $.input.name, ping: !expr $.steps.ping.outputs.success}}
      """;

  private Pictures() {}

  /**
   * Adds the top-level keys that the picture lacks. The plugin "demo" has a stored schema, and so
   * has "multi", with two steps of which "watch" can be cancelled. DEMO and OTHER stand for the
   * {@code plugin} of "demo" and of one without a schema.
   */
  static String whole(String picture) {
    int more = picture.indexOf("#- ");
    String own = more < 0 ? picture : picture.substring(0, more);
    String watch =
        PLUGIN.substring("steps:\n".length()).replace("work", "watch")
            + "    signal_handlers: {cancel: {id: cancel}}\n";
    return withPlugins(
        own
            + lacking(own, "version:", "version: v0.2.0\n")
            + lacking(own, "input:", INPUT)
            + lacking(own, "steps:", "steps: {first: {plugin: DEMO, input: {}}}\n")
            + lacking(own, "output", "outputs: {success: {}}\n")
            + picture.substring(own.length())
            + "#- sub.yaml\n"
            + SUB
            + stored("demo", PLUGIN)
            + stored("multi", PLUGIN + watch));
  }

  public static Fixture fixture(String picture) {
    return new Fixture("arcaflow", whole(picture));
  }

  public static void check(String picture) {
    fixture(picture).checkFindings();
  }

  /** The certain fixes turn {@code before} into {@code after}, which has no fault. */
  public static void fixes(String before, String after) {
    Fixture.checkFix("arcaflow", whole(before), fixture(after).text());
  }

  public static void offeredFixes(String before, String after) {
    Fixture.checkOfferedFixes("arcaflow", whole(before), fixture(after).text());
  }

  /** A workflow whose step "second" has this input, after a step "first"; both run "demo". */
  public static String withInput(String lines) {
    return "steps:\n  first: {plugin: DEMO, input: {}}\n  second:\n    plugin: DEMO\n    input:\n"
        + indent(lines, 6);
  }

  /** A workflow whose output "success" has these lines. */
  public static String withOutput(String lines) {
    return "outputs:\n  success:\n    done: !expr $.steps.first.enabling\n" + indent(lines, 4);
  }

  /** A workflow whose input has these properties. */
  public static String withProperties(String lines) {
    return "input:\n  root: Input\n  objects:\n    Item: {id: Item, properties: {name: {type: {type_id: string}}}}\n"
        + "    Input:\n      id: Input\n      properties:\n"
        + indent(lines, 8);
  }

  /** Writes DEMO and OTHER out, and moves the markers to their right along. */
  private static String withPlugins(String picture) {
    var result = new StringBuilder();
    String above = "";
    for (String line : picture.lines().toList()) {
      if (line.matches("\\s*# *\\^+ .*")) {
        int caret = line.indexOf('^');
        String before = above.substring(0, caret);
        result
            .append(line, 0, caret)
            .append(" ".repeat(plugins(before).length() - caret))
            .append(line.substring(caret));
      } else {
        above = line;
        result.append(plugins(line));
      }
      result.append('\n');
    }
    return result.toString();
  }

  private static String plugins(String line) {
    return line.replace("DEMO", "{deployment_type: image, src: demo}")
        .replace("OTHER", "{deployment_type: image, src: other}");
  }

  /** The "#" of a marker at column 0 stands for a caret. */
  private static String indent(String lines, int spaces) {
    return lines.indent(spaces).replace(" #^", "#^^");
  }

  private static String lacking(String picture, String key, String text) {
    return ("\n" + picture).contains("\n" + key) ? "" : text;
  }

  /** A further file of a picture, with the schema of the plugin {@code src}. */
  public static String stored(String src, String schema) {
    Path file = SchemaStore.target(new Overlay(Map.of(), null), Fixture.FOLDER, src);
    return "#- " + Fixture.FOLDER.relativize(file) + "\n" + SchemaStore.render(src, schema);
  }
}
