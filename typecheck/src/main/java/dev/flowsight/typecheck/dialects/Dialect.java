package dev.flowsight.typecheck.dialects;

import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.recognition.Sign;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A workflow language. It needs no more than this and a line in {@link Dialects}. */
public interface Dialect {
  /** The name on the command line: "arcaflow". */
  String name();

  /** The name in prose: "Arcaflow". */
  default String title() {
    return name();
  }

  /** What gives the language away. They are tried on every YAML file, so they load no checker. */
  List<Sign> signs();

  /** Keys that {@link #keys} lacks and files have: those of older releases and of the docs. */
  default List<String> formerKeys() {
    return List.of();
  }

  /** The address of the language's published JSON Schema, as a modeline names it; may be empty. */
  default String schemaId() {
    return "";
  }

  /** What the engine reads this workflow with. */
  default YamlReader reader(Path file) {
    return YamlReader.STANDARD;
  }

  /** The same for a file of input values, which some engines do not take at all. */
  default YamlReader inputReader(Path file) {
    return YamlReader.STANDARD;
  }

  /** Checks the file and states its model. It must depend on nothing but {@code lower}. */
  void lower(Lowering lower);

  /** The keys of a workflow, for the reference pages. */
  Type keys();

  /**
   * The keys that a file is recognised by. Parts that are deep and slow to load may be left out.
   */
  default Type upperKeys() {
    return keys();
  }

  /** A small valid workflow, offered in an empty file. */
  String skeleton();

  /**
   * Checks a workflow's input: the root of a file of input values, or a test case's part of one.
   */
  default void checkInput(Lowering lower, Node input, Analysis workflow) {
    new StructureCheck(lower, new Decoding())
        .checkRoot(
            StructureCheck.orEmptyMapping(lower, Merges.apply(input)), workflow.model().input());
  }

  /** The language's own kinds of companion file. Inputs, tests and mocks are common to all. */
  default List<CompanionFormat> companions() {
    return List.of();
  }

  default Optional<CompanionFormat> companion(Companion.Kind kind) {
    for (CompanionFormat format : companions()) {
      if (format.kind() == kind) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** What its runs make of test files and mock files. */
  default CaseRules caseRules() {
    return new CaseRules() {};
  }

  /** The test cases that a workflow itself holds, each a mapping with a {@code name}. */
  default List<Node> testCases(Node root) {
    return List.of();
  }

  /** Whether this is a plugin or component schema of this language, which can be stored. */
  default boolean isSchema(Node root) {
    return false;
  }

  /** The part of a plugin's output that should be its schema, where more is printed around it. */
  default Optional<String> schemaWithin(String printed) {
    return Optional.empty();
  }

  /**
   * Whether the engine gives this file name a meaning of its own, so that it is no file of test
   * cases.
   */
  default boolean reservesFileName(String name) {
    return false;
  }

  /**
   * The files that mark a folder as the record of a run, whose copy of the workflow is neither to
   * be checked nor edited.
   */
  default List<String> runRecordFiles() {
    return List.of();
  }

  /**
   * Whether workflows carry YAML tags of the language's own, which other YAML tools do not know.
   */
  default boolean hasCustomTags() {
    return false;
  }
}
