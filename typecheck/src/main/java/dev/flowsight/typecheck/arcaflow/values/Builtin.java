package dev.flowsight.typecheck.arcaflow.values;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The functions of Arcaflow. Neither workflows nor plugins can add any. */
public enum Builtin {
  INT_TO_FLOAT("intToFloat", "value: integer", "float", "The float nearest to an integer."),
  FLOAT_TO_INT("floatToInt", "value: float", "integer", "Drops the fraction. NaN fails."),
  INT_TO_STRING("intToString", "value: integer", "string", "An integer in base 10."),
  FLOAT_TO_STRING(
      "floatToString",
      "value: float",
      "string",
      "The shortest digits that read back exactly, with no exponent and no `.0`."),
  FLOAT_TO_FORMATTED_STRING(
      "floatToFormattedString",
      "value: float, format: string, precision: integer",
      "string",
      "Formats a float: `f` is fixed, `e` has an exponent, `g` picks one of the two. A precision"
          + " of -1 gives the shortest exact digits."),
  BOOL_TO_STRING("boolToString", "value: bool", "string", "`true` or `false` as text."),
  STRING_TO_INT("stringToInt", "text: string", "integer", "Reads a sign and decimal digits."),
  STRING_TO_FLOAT(
      "stringToFloat", "text: string", "float", "Reads a number such as `1`, `.5` or `1e3`."),
  STRING_TO_BOOL(
      "stringToBool",
      "text: string",
      "bool",
      "Reads `1`, `t`, `true`, `0`, `f` or `false`, in any case."),
  CEIL("ceil", "value: float", "float", "Rounds up to a whole number."),
  FLOOR("floor", "value: float", "float", "Rounds down to a whole number."),
  ROUND("round", "value: float", "float", "The nearest whole number; halves go away from zero."),
  ABS("abs", "value: float", "float", "A float without its sign."),
  TO_LOWER("toLower", "text: string", "string", "The text in lower case."),
  TO_UPPER("toUpper", "text: string", "string", "The text in upper case."),
  SPLIT_STRING(
      "splitString",
      "text: string, separator: string",
      "list[string]",
      "The pieces between separators, empty ones included."),
  READ_FILE(
      "readFile",
      "path: string",
      "string",
      "A file's content. A relative path starts at the engine's working directory."),
  GET_ENV_VAR(
      "getEnvVar",
      "name: string, fallback: string",
      "string",
      "An environment variable, or the fallback when it is unset."),
  BIND_CONSTANTS(
      "bindConstants",
      "items: list[any], constant: any",
      "list[object]",
      "Pairs each item with the same constant, as `{item, constant}`, for a foreach step.");

  /** A parameter and the type id that it takes. */
  public record Parameter(String name, String type) {}

  private final String spelling;
  private final String parameters;
  private final String result;
  private final String description;

  Builtin(String spelling, String parameters, String result, String description) {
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
    List<Parameter> list = new ArrayList<>();
    for (String parameter : parameters.split(",", -1)) {
      int colon = parameter.indexOf(':');
      list.add(
          new Parameter(parameter.substring(0, colon).strip(), parameter.substring(colon + 2)));
    }
    return list;
  }

  public String result() {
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
        : Optional.of(spelling + " takes " + count + " (" + parameters + "), not " + given);
  }
}
