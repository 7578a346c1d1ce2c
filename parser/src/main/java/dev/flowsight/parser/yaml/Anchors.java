package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Resolves aliases, and keeps the tree that they expand to small enough to walk. */
final class Anchors {
  /** How many values all aliases together may add. Every 64 characters count as one more. */
  private static final long MAX_EXPANSION = 500_000;

  /** A point to return to when a stretch of text turns out to be invalid. */
  record Checkpoint(int definitions, int aliases, int errors, long expansion) {}

  /** The node is null while it is being read. */
  private record Definition(String name, @Nullable Node node, @Nullable Definition hidden) {}

  private record Size(long weight, int height) {}

  final List<Document.Alias> aliases = new ArrayList<>();
  final List<SyntaxError> errors = new ArrayList<>();
  private final List<Definition> definitions = new ArrayList<>();
  private final Map<String, Definition> visible = new HashMap<>();
  private final Map<Node, Size> sizes = new IdentityHashMap<>();
  private long expansion;

  Checkpoint checkpoint() {
    return new Checkpoint(definitions.size(), aliases.size(), errors.size(), expansion);
  }

  void restore(Checkpoint checkpoint) {
    while (definitions.size() > checkpoint.definitions()) {
      Definition last = definitions.remove(definitions.size() - 1);
      if (last.hidden() == null) {
        visible.remove(last.name());
      } else {
        visible.put(last.name(), last.hidden());
      }
    }
    aliases.subList(checkpoint.aliases(), aliases.size()).clear();
    errors.subList(checkpoint.errors(), errors.size()).clear();
    expansion = checkpoint.expansion();
  }

  /** Names a node; a null node says that the anchor's value has begun and not yet ended. */
  void define(@Nullable String name, @Nullable Node node) {
    if (name != null) {
      Definition definition = new Definition(name, node, visible.get(name));
      definitions.add(definition);
      visible.put(name, definition);
    }
  }

  /** The node that an alias at this depth stands for, or a broken empty scalar. */
  Node resolve(String name, Span use, int depth) {
    Definition definition = visible.get(name);
    if (definition == null) {
      return refuse(
          use,
          "no anchor \"&"
              + name
              + "\" comes before this alias; text that starts with \"*\""
              + " needs quotes");
    }
    Node node = definition.node();
    if (node == null) {
      return refuse(use, "the alias \"*" + name + "\" is inside the value that it names");
    }
    if (expansion > MAX_EXPANSION) {
      return placeholder(use);
    }
    Size size = sizeOf(node);
    if (depth + size.height() > Yaml.MAX_DEPTH) {
      expansion = MAX_EXPANSION + 1;
      return refuse(use, ReadFailure.TOO_DEEP);
    }
    expansion += size.weight();
    if (expansion > MAX_EXPANSION) {
      return refuse(use, "aliases expand this file to more than 500,000 values");
    }
    aliases.add(new Document.Alias(name, use, node.span()));
    return node;
  }

  private Node refuse(Span use, String message) {
    errors.add(new SyntaxError(use, message));
    return placeholder(use);
  }

  private static Node placeholder(Span use) {
    return new Scalar("", Scalar.Style.PLAIN, use, null, true, new VerbatimOffsets(use.start(), 0));
  }

  private Size sizeOf(Node node) {
    if (node instanceof Scalar scalar) {
      return new Size(1 + scalar.text().length() / 64, 0);
    }
    Size known = sizes.get(node);
    if (known != null) {
      return known;
    }
    List<Node> children = new ArrayList<>(node.items());
    for (Entry entry : node.entries()) {
      children.add(entry.key());
      children.add(entry.value());
    }
    long weight = 1;
    int height = 0;
    for (Node child : children) {
      Size size = sizeOf(child);
      weight += size.weight();
      height = Math.max(height, size.height());
    }
    Size size = new Size(weight, height + 1);
    sizes.put(node, size);
    return size;
  }
}
