package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import java.util.List;

/**
 * A parsed file: always a tree, plus what was wrong with it.
 *
 * @param root the first document; an absent scalar for an empty file
 * @param later the documents after the first
 * @param aliases every {@code *name}, with the span of the node it names
 */
public record Document(
    String text, Node root, List<Node> later, List<Alias> aliases, List<SyntaxError> errors) {

  /** A use of an anchor. */
  public record Alias(String name, Span span, Span target) {}
}
