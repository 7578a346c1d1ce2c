package dev.flowsight.parser.yaml;

import static java.util.stream.Collectors.joining;

/** Writes a tree on one line. A broken node ends in "?". */
final class Trees {
  private Trees() {}

  static String show(Node node) {
    String body;
    if (node instanceof Scalar scalar) {
      body = scalar.text().replace("\n", "\\n");
    } else if (node instanceof Mapping) {
      body =
          node.entries().stream()
              .map(entry -> show(entry.key()) + "=" + show(entry.value()))
              .collect(joining(" ", "{", "}"));
    } else {
      body = node.items().stream().map(Trees::show).collect(joining(" ", "[", "]"));
    }
    return (node.tag() == null ? "" : node.tag().name() + ":") + body + (node.broken() ? "?" : "");
  }
}
