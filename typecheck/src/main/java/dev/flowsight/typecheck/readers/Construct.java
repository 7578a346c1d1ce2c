package dev.flowsight.typecheck.readers;

import dev.flowsight.typecheck.model.Code;

/** A way to write YAML on which readers disagree. */
enum Construct {
  APOSTROPHE_ESCAPE("the escape \\' in double quotes"),
  SLASH_ESCAPE("the escape \\/, which JSON allows"),
  SURROGATE_ESCAPE(
      "an escape from \\uD800 to \\uDFFF, though JSON writes an emoji as a pair of them"),
  SEPARATOR_ESCAPE(
      "\\L and \\P here, as they are likelier a Windows path than line separators",
      "reads \\L and \\P in double quotes as invisible line separators, not as a backslash and a letter"),
  TAB_AS_SPACE("a tab here; use spaces"),
  TAB_AMONG_COMMENTS("a tab here; use spaces"),
  TAB_OPENING_BLOCK("a tab at the start of a block of text"),
  UNSPACED_HEADER_COMMENT(
      "a \"#\" straight after the \"|\" or \">\" of a block of text",
      "reads this as a comment after the \"|\" or \">\" that opens a block of text"),
  QUESTION_MARK_IN_BRACKETS("a \"?\" in unquoted text inside [ ] or { }"),
  QUESTION_MARK_OPENING_VALUE("a \"?\" at the start of an unquoted value inside [ ] or { }"),
  QUESTION_MARK_OPENING_ITEM("", "drops this \"?\" and reads the text after it as a key"),
  COLON_BEFORE_OPENER("a bracket straight after the colon of an unquoted key"),
  COLON_BEFORE_CLOSER(
      "a comma or bracket straight after the colon of an unquoted key",
      "reads this colon as part of the text before it, since no space follows"),
  COLON_ENDING_VALUE("unquoted text that ends in a colon inside [ ] or { }"),
  COLON_BEFORE_QUESTION_MARK("\":?\" in unquoted text inside [ ] or { }"),
  LONE_DASH("a \"-\" without quotes inside [ ] or { }"),
  ANCHOR_NAME("an anchor whose name has more than ASCII letters, digits, \"-\" and \"_\""),
  CONTRADICTED_TAG("a value that is not what its tag says"),
  REPEATED_MERGE("a second \"<<\" in one mapping"),
  MERGE_OF_NO_MAPPING("a \"<<\" whose value is not a mapping or a list of mappings"),
  VERSION_1_2("\"%YAML 1.2\"; it knows only 1.1"),
  LATER_VERSION("this version of YAML"),
  UNKNOWN_DIRECTIVE("a directive other than %YAML and %TAG"),
  DELETE_CHARACTER("the control character U+007F"),
  BREAKING_SEPARATOR(
      "the text around this invisible line separator, at which it starts a new line"),
  SEPARATOR("", "starts a new line at this invisible line separator"),
  BYTE_ORDER_MARK("a file that starts with a byte-order mark"),
  MARK_BEFORE_KEY("this file, since it takes the byte-order mark for indentation"),
  UTF_16("a file that is encoded as UTF-16"),
  UNMARKED_UTF_16("a file that is encoded as UTF-16 without a byte-order mark");

  /** Completes "the reader refuses …". */
  final String what;

  /** Completes "the reader …", for one that accepts it. */
  final String misreading;

  Construct(String what) {
    this(what, "");
  }

  Construct(String what, String misreading) {
    this.what = what;
    this.misreading = misreading;
  }

  Code code() {
    return switch (this) {
      case BYTE_ORDER_MARK, MARK_BEFORE_KEY, UTF_16, UNMARKED_UTF_16 -> Code.ENCODING;
      default -> Code.YAML_SYNTAX;
    };
  }

  /** The cure, where no edit of the text can be offered. */
  String help() {
    return code() == Code.ENCODING
        ? "save the file as UTF-8 without a byte-order mark"
        : this == REPEATED_MERGE ? "list the mappings under one key, as in <<: [*a, *b]" : "";
  }
}
