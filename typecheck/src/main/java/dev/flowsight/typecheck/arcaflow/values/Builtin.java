package dev.flowsight.typecheck.arcaflow.values;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** The functions of Arcaflow. Neither workflows nor plugins can add any. */
public enum Builtin {
  INT_TO_FLOAT(
      "intToFloat",
      List.of(new Parameter("value", ValueType.INTEGER)),
      ValueType.FLOAT,
      "The float nearest to an integer."),
  FLOAT_TO_INT(
      "floatToInt",
      List.of(new Parameter("value", ValueType.FLOAT)),
      ValueType.INTEGER,
      "Drops the fraction. NaN fails."),
  INT_TO_STRING(
      "intToString",
      List.of(new Parameter("value", ValueType.INTEGER)),
      ValueType.STRING,
      "An integer in base 10."),
  FLOAT_TO_STRING(
      "floatToString",
      List.of(new Parameter("value", ValueType.FLOAT)),
      ValueType.STRING,
      "The shortest digits that read back exactly, with no exponent and no `.0`."),
  FLOAT_TO_FORMATTED_STRING(
      "floatToFormattedString",
      List.of(
          new Parameter("value", ValueType.FLOAT),
          new Parameter("format", ValueType.STRING),
          new Parameter("precision", ValueType.INTEGER)),
      ValueType.STRING,
      "Formats a float: `f` is fixed, `e` has an exponent, `g` picks one of the two. A precision"
          + " of -1 gives the shortest exact digits."),
  BOOL_TO_STRING(
      "boolToString",
      List.of(new Parameter("value", ValueType.BOOL)),
      ValueType.STRING,
      "`true` or `false` as text."),
  STRING_TO_INT(
      "stringToInt",
      List.of(new Parameter("text", ValueType.STRING)),
      ValueType.INTEGER,
      "Reads a sign and decimal digits."),
  STRING_TO_FLOAT(
      "stringToFloat",
      List.of(new Parameter("text", ValueType.STRING)),
      ValueType.FLOAT,
      "Reads a number such as `1`, `.5` or `1e3`."),
  STRING_TO_BOOL(
      "stringToBool",
      List.of(new Parameter("text", ValueType.STRING)),
      ValueType.BOOL,
      "Reads `1`, `t`, `true`, `0`, `f` or `false`, in any case."),
  CEIL(
      "ceil",
      List.of(new Parameter("value", ValueType.FLOAT)),
      ValueType.FLOAT,
      "Rounds up to a whole number."),
  FLOOR(
      "floor",
      List.of(new Parameter("value", ValueType.FLOAT)),
      ValueType.FLOAT,
      "Rounds down to a whole number."),
  ROUND(
      "round",
      List.of(new Parameter("value", ValueType.FLOAT)),
      ValueType.FLOAT,
      "The nearest whole number; halves go away from zero."),
  ABS(
      "abs",
      List.of(new Parameter("value", ValueType.FLOAT)),
      ValueType.FLOAT,
      "A float without its sign."),
  TO_LOWER(
      "toLower",
      List.of(new Parameter("text", ValueType.STRING)),
      ValueType.STRING,
      "The text in lower case."),
  TO_UPPER(
      "toUpper",
      List.of(new Parameter("text", ValueType.STRING)),
      ValueType.STRING,
      "The text in upper case."),
  SPLIT_STRING(
      "splitString",
      List.of(
          new Parameter("text", ValueType.STRING), new Parameter("separator", ValueType.STRING)),
      ValueType.STRING_LIST,
      "The pieces between separators, empty ones included."),
  READ_FILE(
      "readFile",
      List.of(new Parameter("path", ValueType.STRING)),
      ValueType.STRING,
      "A file's content. A relative path starts at the engine's working directory."),
  GET_ENV_VAR(
      "getEnvVar",
      List.of(new Parameter("name", ValueType.STRING), new Parameter("fallback", ValueType.STRING)),
      ValueType.STRING,
      "An environment variable, or the fallback when it is unset."),
  BIND_CONSTANTS(
      "bindConstants",
      List.of(new Parameter("items", ValueType.ANY_LIST), new Parameter("constant", ValueType.ANY)),
      ValueType.OBJECT_LIST,
      "Pairs each item with the same constant, as `{item, constant}`, for a foreach step.");

  /** The types that functions take and give. */
  public enum ValueType {
    INTEGER("integer"),
    FLOAT("float"),
    STRING("string"),
    BOOL("bool"),
    ANY("any"),
    STRING_LIST("list[string]"),
    ANY_LIST("list[any]"),
    OBJECT_LIST("list[object]");

    private final String spelling;

    ValueType(String spelling) {
      this.spelling = spelling;
    }

    public String spelling() {
      return spelling;
    }
  }

  /** A parameter of a function. */
  public record Parameter(String name, ValueType type) {
    /** As a signature shows it: {@code value: float}. */
    public String label() {
      return name + ": " + type.spelling();
    }
  }

  private final String spelling;
  private final List<Parameter> parameters;
  private final ValueType result;
  private final String description;

  Builtin(String spelling, List<Parameter> parameters, ValueType result, String description) {
    this.spelling = spelling;
    this.parameters = parameters;
    this.result = result;
    this.description = description;
  }

  public static Optional<Builtin> named(String name) {
    for (Builtin function : values()) {
      if (function.spelling.equals(name)) {
        return Optional.of(function);
      }
    }
    return Optional.empty();
  }

  public String spelling() {
    return spelling;
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  /** The parameters as a signature lists them. */
  public String parameterList() {
    var labels = new StringJoiner(", ");
    for (Parameter parameter : parameters) {
      labels.add(parameter.label());
    }
    return labels.toString();
  }

  public ValueType result() {
    return result;
  }

  public String description() {
    return description;
  }

  /** Whether the result depends on the arguments alone. */
  public boolean isPure() {
    return this != READ_FILE && this != GET_ENV_VAR;
  }

  /** Why a call with this many arguments is wrong, if it is. */
  public Optional<String> refuseCount(int given) {
    int wanted = parameters().size();
    String count = wanted == 1 ? "1 argument" : wanted + " arguments";
    return given == wanted
        ? Optional.empty()
        : Optional.of(spelling + " takes " + count + " (" + parameterList() + "), not " + given);
  }
}
