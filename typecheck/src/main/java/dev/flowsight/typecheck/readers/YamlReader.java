package dev.flowsight.typecheck.readers;

import static dev.flowsight.typecheck.readers.Construct.ANCHOR_NAME;
import static dev.flowsight.typecheck.readers.Construct.APOSTROPHE_ESCAPE;
import static dev.flowsight.typecheck.readers.Construct.BREAKING_SEPARATOR;
import static dev.flowsight.typecheck.readers.Construct.BYTE_ORDER_MARK;
import static dev.flowsight.typecheck.readers.Construct.COLON_BEFORE_CLOSER;
import static dev.flowsight.typecheck.readers.Construct.COLON_BEFORE_OPENER;
import static dev.flowsight.typecheck.readers.Construct.COLON_BEFORE_QUESTION_MARK;
import static dev.flowsight.typecheck.readers.Construct.COLON_ENDING_VALUE;
import static dev.flowsight.typecheck.readers.Construct.CONTRADICTED_TAG;
import static dev.flowsight.typecheck.readers.Construct.DELETE_CHARACTER;
import static dev.flowsight.typecheck.readers.Construct.LATER_VERSION;
import static dev.flowsight.typecheck.readers.Construct.LONE_DASH;
import static dev.flowsight.typecheck.readers.Construct.MARK_BEFORE_KEY;
import static dev.flowsight.typecheck.readers.Construct.MERGE_OF_NO_MAPPING;
import static dev.flowsight.typecheck.readers.Construct.QUESTION_MARK_IN_BRACKETS;
import static dev.flowsight.typecheck.readers.Construct.QUESTION_MARK_OPENING_ITEM;
import static dev.flowsight.typecheck.readers.Construct.QUESTION_MARK_OPENING_VALUE;
import static dev.flowsight.typecheck.readers.Construct.REPEATED_MERGE;
import static dev.flowsight.typecheck.readers.Construct.SEPARATOR;
import static dev.flowsight.typecheck.readers.Construct.SEPARATOR_ESCAPE;
import static dev.flowsight.typecheck.readers.Construct.SLASH_ESCAPE;
import static dev.flowsight.typecheck.readers.Construct.SURROGATE_ESCAPE;
import static dev.flowsight.typecheck.readers.Construct.TAB_AMONG_COMMENTS;
import static dev.flowsight.typecheck.readers.Construct.TAB_AS_SPACE;
import static dev.flowsight.typecheck.readers.Construct.TAB_OPENING_BLOCK;
import static dev.flowsight.typecheck.readers.Construct.UNKNOWN_DIRECTIVE;
import static dev.flowsight.typecheck.readers.Construct.UNMARKED_UTF_16;
import static dev.flowsight.typecheck.readers.Construct.UNSPACED_HEADER_COMMENT;
import static dev.flowsight.typecheck.readers.Construct.UTF_16;
import static dev.flowsight.typecheck.readers.Construct.VERSION_1_2;

import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.FirstDocument;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A library that an engine reads files with. The parser takes whatever one of them takes, and this
 * table says what each refuses, and what it reads otherwise than it looks.
 */
public enum YamlReader {
  /** YAML 1.2 itself, for flowsight's own files and for an engine whose reader is not known. */
  STANDARD("YAML", Shared.NOT_YAML, Set.of()),

  /** A JSON decoder. The language checks the rest of JSON's stricter syntax. */
  JSON(
      "a JSON decoder",
      Shared.union(Shared.NOT_YAML, BYTE_ORDER_MARK, UTF_16, UNMARKED_UTF_16),
      Set.of()),

  /** go-yaml v3, asked for its tree of nodes. */
  GO_YAML_NODES("the engine's YAML reader", Shared.GO_REFUSES, Shared.GO_MISREADS),

  /** go-yaml v3, asked to fill values, for which it also applies tags and merges. */
  GO_YAML(
      "the engine's YAML reader",
      Shared.union(Shared.GO_REFUSES, CONTRADICTED_TAG, REPEATED_MERGE, MERGE_OF_NO_MAPPING),
      Shared.GO_MISREADS),

  /** serde_yaml_ng 0.10. */
  SERDE_YAML(
      "the engine's YAML reader",
      Shared.union(
          Shared.LIBYAML_REFUSES,
          APOSTROPHE_ESCAPE,
          TAB_AMONG_COMMENTS,
          COLON_BEFORE_CLOSER,
          COLON_ENDING_VALUE,
          COLON_BEFORE_QUESTION_MARK,
          CONTRADICTED_TAG,
          MARK_BEFORE_KEY,
          UTF_16),
      Shared.LIBYAML_MISREADS);

  /** What readers have in common. go-yaml and serde_yaml_ng are both ports of libyaml. */
  private static final class Shared {
    static final Set<Construct> NOT_YAML =
        EnumSet.of(
            APOSTROPHE_ESCAPE,
            SEPARATOR_ESCAPE,
            LONE_DASH,
            COLON_ENDING_VALUE,
            UNSPACED_HEADER_COMMENT);
    static final Set<Construct> LIBYAML_REFUSES =
        EnumSet.of(
            SURROGATE_ESCAPE,
            TAB_AS_SPACE,
            TAB_OPENING_BLOCK,
            QUESTION_MARK_OPENING_VALUE,
            COLON_BEFORE_OPENER,
            ANCHOR_NAME,
            LATER_VERSION,
            UNKNOWN_DIRECTIVE,
            DELETE_CHARACTER,
            BREAKING_SEPARATOR,
            UNMARKED_UTF_16);
    static final Set<Construct> LIBYAML_MISREADS =
        EnumSet.of(
            SEPARATOR_ESCAPE, QUESTION_MARK_OPENING_ITEM, UNSPACED_HEADER_COMMENT, SEPARATOR);
    static final Set<Construct> GO_REFUSES =
        union(LIBYAML_REFUSES, SLASH_ESCAPE, QUESTION_MARK_IN_BRACKETS, VERSION_1_2);
    static final Set<Construct> GO_MISREADS = union(LIBYAML_MISREADS, COLON_BEFORE_CLOSER);

    static Set<Construct> union(Set<Construct> some, Construct... more) {
      Set<Construct> all = EnumSet.copyOf(some);
      Collections.addAll(all, more);
      return all;
    }
  }

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Set<Construct> refuses;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Set<Construct> misreads;

  YamlReader(String title, Set<Construct> refuses, Set<Construct> misreads) {
    this.title = title;
    this.refuses = refuses;
    this.misreads = misreads;
  }

  /** This reader, unless the engine takes the file for JSON by its name. */
  public YamlReader unlessJson(Path file) {
    return file.toString().endsWith(".json") ? JSON : this;
  }

  /** The parsed file, without the faults of what this reader never comes to. */
  public Document view(Document parsed) {
    return this == GO_YAML || this == GO_YAML_NODES ? FirstDocument.of(parsed) : parsed;
  }

  /** An error for what this reader refuses, and a warning for what it misreads, in file order. */
  public List<Finding> findings(Content.Text content, Document document) {
    List<Finding> findings = new ArrayList<>();
    for (Occurrence found : ConstructFinder.in(content, document)) {
      Construct construct = found.construct();
      boolean refused = refuses.contains(construct);
      if (refused || misreads.contains(construct)) {
        Finding finding =
            refused
                ? Finding.error(
                    construct.code(), found.span(), title + " refuses " + construct.what)
                : Finding.warning(
                    Code.YAML_MISREAD, found.span(), title + " " + construct.misreading);
        Fix fix = found.fix();
        findings.add(
            fix == null
                ? finding.withHelp(construct.help())
                // What the engine accepts, the author may have meant.
                : finding.withFix(fix.withCertain(fix.certain() && refused)));
      }
    }
    return findings;
  }

  /** What first keeps this reader from loading a file, of which {@code document} is its view. */
  public Optional<SyntaxError> firstFault(Content.Text content, Document document) {
    Optional<SyntaxError> fault = content.firstFault(document);
    for (Finding finding : fault.isPresent() ? List.<Finding>of() : findings(content, document)) {
      if (finding.severity() == Severity.ERROR) {
        return Optional.of(new SyntaxError(finding.span(), finding.message()));
      }
    }
    return fault;
  }
}
