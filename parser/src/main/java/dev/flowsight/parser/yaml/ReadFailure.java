package dev.flowsight.parser.yaml;

/** Why a stretch of text is not valid YAML, in snakeyaml-engine's words. */
final class ReadFailure extends Exception {
  static final String TOO_DEEP = "values are nested more than " + Yaml.MAX_DEPTH + " levels deep";
  private static final long serialVersionUID = 1;

  final int offset;
  final String problem;

  ReadFailure(int offset, String problem) {
    super(problem, null, false, false);
    this.offset = offset;
    this.problem = problem;
  }
}
