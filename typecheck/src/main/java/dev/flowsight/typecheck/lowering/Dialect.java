package dev.flowsight.typecheck.lowering;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.List;

/** A workflow language. It needs no more than this and a line in the list of dialects. */
public interface Dialect {
  /** The name on the command line: "arcaflow". */
  String name();

  /**
   * How strongly the content says that it is in this language: 0 for not at all, and otherwise the
   * number of telling marks. It runs on every YAML file, so it must load none of the checker.
   */
  int recognise(Path file, Node root);

  /** The address of the language's published JSON Schema, as a modeline names it; may be empty. */
  default String schemaId() {
    return "";
  }

  /** Checks the file and states its model. It must depend on nothing but {@code lower}. */
  void lower(Lowering lower);

  /** The keys of a workflow, for the reference pages. */
  Type keys();

  /** A small valid workflow, offered in an empty file. */
  String skeleton();

  /** Checks a file of input values, which is the document of {@code input}. */
  default void checkInput(Lowering input, Analysis workflow) {
    new Shapes(input, new Reading()).checkRoot(input.root(), workflow.model().input());
  }

  /** The test cases that a workflow itself holds, each a mapping with a {@code name}. */
  default List<Node> testCases(Node root) {
    return List.of();
  }

  /** Whether this is a plugin or component schema of this language, which can be stored. */
  default boolean isSchema(Node root) {
    return false;
  }
}
