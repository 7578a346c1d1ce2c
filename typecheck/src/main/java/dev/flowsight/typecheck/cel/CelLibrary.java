package dev.flowsight.typecheck.cel;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.typecheck.cel.CelKind.Base;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Standard CEL's functions and macros, as an editor shows them. */
public final class CelLibrary {
  /**
   * One way to call a function.
   *
   * @param receivers the kinds that it is a method of; empty for a function
   */
  public record Function(
      Set<Base> receivers, String name, List<String> parameters, CelKind result, String doc) {
    public boolean isMethod() {
      return !receivers.isEmpty();
    }

    public boolean accepts(CelKind receiver) {

      return isMethod() && (receiver == CelKind.DYN || receivers.contains(receiver.base()));
    }

    public String signature() {
      return name + "(" + String.join(", ", parameters) + ") -> " + result;
    }
  }

  private static final List<Function> ALL = new ArrayList<>();

  static {
    CelKind list = CelKind.list(CelKind.DYN);
    addFunction("has", "object.field", CelKind.BOOL, "Whether the last field is present.");
    addFunction("size", "value", CelKind.INT, "The length of a string, bytes, a list or a map.");
    addFunction(
        "matches", "text, pattern", CelKind.BOOL, "Whether an RE2 pattern matches anywhere.");
    addFunction("int", "value", CelKind.INT, "Converts to an int; a fraction is cut off.");
    addFunction("uint", "value", CelKind.UINT, "Converts to an unsigned int.");
    addFunction("double", "value", CelKind.DOUBLE, "Converts a number or a string to a double.");
    addFunction(
        "string", "value", CelKind.STRING, "Converts anything but a list, a map or null to text.");
    addFunction("bytes", "text", CelKind.BYTES, "The UTF-8 bytes of a string.");
    addFunction("bool", "text", CelKind.BOOL, "Converts a string such as 'true' to a bool.");
    addFunction(
        "dyn",
        "value",
        CelKind.DYN,
        "The same value, with its type left to be checked in the run.");
    addFunction(
        "type", "value", CelKind.TYPE, "The value's type, to compare with int, string or list.");
    addFunction("timestamp", "text", CelKind.TIMESTAMP, "Reads an RFC 3339 time.");
    addFunction("duration", "text", CelKind.DURATION, "Reads a duration such as '1h30m'.");
    addMethod(
        Set.of(Base.STRING, Base.BYTES, Base.LIST, Base.MAP),
        "size",
        "",
        CelKind.INT,
        "The number of characters or items.");
    addMethod(
        Set.of(Base.STRING),
        "contains",
        "part",
        CelKind.BOOL,
        "Whether the string holds this text.");
    addMethod(
        Set.of(Base.STRING),
        "startsWith",
        "prefix",
        CelKind.BOOL,
        "Whether the string starts with this text.");
    addMethod(
        Set.of(Base.STRING),
        "endsWith",
        "suffix",
        CelKind.BOOL,
        "Whether the string ends with this text.");
    addMethod(
        Set.of(Base.STRING),
        "matches",
        "pattern",
        CelKind.BOOL,
        "Whether an RE2 pattern matches anywhere.");
    addMethod(
        Set.of(Base.LIST, Base.MAP),
        "all",
        "x, test",
        CelKind.BOOL,
        "Whether every item or key x passes the test.");
    addMethod(
        Set.of(Base.LIST, Base.MAP),
        "exists",
        "x, test",
        CelKind.BOOL,
        "Whether some item or key x passes the test.");
    addMethod(
        Set.of(Base.LIST, Base.MAP),
        "exists_one",
        "x, test",
        CelKind.BOOL,
        "Whether just one x passes the test.");
    addMethod(
        Set.of(Base.LIST, Base.MAP),
        "filter",
        "x, test",
        list,
        "The items or keys x that pass the test.");
    addMethod(
        Set.of(Base.LIST, Base.MAP),
        "map",
        "x, value",
        list,
        "The value for each x. A test may come before it.");
    for (String part : "FullYear Month Date DayOfMonth DayOfWeek DayOfYear".split(" ")) {
      String doc = "That part of the date, in UTC or in a named zone. Only getDate starts at 1.";
      addMethod(Set.of(Base.TIMESTAMP), "get" + part, "zone?", CelKind.INT, doc);
    }
    for (String part : "Hours Minutes Seconds Milliseconds".split(" ")) {
      String doc = "That part of a time, or a duration's length in that unit.";
      addMethod(Set.of(Base.TIMESTAMP, Base.DURATION), "get" + part, "zone?", CelKind.INT, doc);
    }
  }

  private CelLibrary() {}

  private static void addFunction(String name, String parameters, CelKind result, String doc) {
    addMethod(Set.of(), name, parameters, result, doc);
  }

  private static void addMethod(
      Set<Base> receivers, String name, String parameters, CelKind result, String doc) {
    ALL.add(new Function(receivers, name, split(parameters, ", "), result, doc));
  }

  private static List<String> split(String text, String separator) {
    List<String> parts = new ArrayList<>();
    for (int start = 0; start < text.length(); ) {
      int found = text.indexOf(separator, start);
      int end = found < 0 ? text.length() : found;
      parts.add(text.substring(start, end));
      start = end + separator.length();
    }
    return List.copyOf(parts);
  }

  public static List<Function> functions() {
    return List.copyOf(ALL);
  }

  public static Optional<Function> find(String name, boolean method) {
    for (Function function : ALL) {
      if (function.name().equals(name) && function.isMethod() == method) {
        return Optional.of(function);
      }
    }
    return Optional.empty();
  }

  /** The type that a name stands for, such as {@code int} or {@code google.protobuf.Duration}. */
  public static @Nullable CelKind typeNamed(Cel node) {
    if (node instanceof Cel.Name name) {
      return switch (name.name()) {
        case "int" -> CelKind.INT;
        case "uint" -> CelKind.UINT;
        case "double" -> CelKind.DOUBLE;
        case "string" -> CelKind.STRING;
        case "bytes" -> CelKind.BYTES;
        case "bool" -> CelKind.BOOL;
        case "list" -> CelKind.list(CelKind.DYN);
        case "map" -> CelKind.map(CelKind.DYN, CelKind.DYN);
        case "null_type" -> CelKind.NULL;
        case "type" -> CelKind.TYPE;
        default -> null;
      };
    }
    if (node instanceof Cel.Select last
        && last.target() instanceof Cel.Select middle
        && middle.field().equals("protobuf")
        && middle.target() instanceof Cel.Name first
        && first.name().equals("google")) {
      return switch (last.field()) {
        case "Timestamp" -> CelKind.TIMESTAMP;
        case "Duration" -> CelKind.DURATION;
        default -> null;
      };
    }
    return null;
  }

  /** The name of a call's function, or its operator. */
  public static String functionOf(Cel node) {
    if (node instanceof Cel.Call call) {
      return call.name();
    }
    return node instanceof Cel.Binary binary ? binary.operator() : ((Cel.Unary) node).operator();
  }

  static boolean isMethodCall(Cel node) {
    return node instanceof Cel.Call call && call.target() != null;
  }

  /** Whether a run keeps to the overload that the compiler chose, and does not choose again. */
  static boolean keepsOverload(String function) {
    return switch (function) {
      case "int", "uint", "double", "string", "bytes", "bool", "timestamp", "duration" -> true;
      default -> function.startsWith("get");
    };
  }

  public static boolean isHas(Cel.Call call) {
    return call.target() == null && call.name().equals("has") && call.arguments().size() == 1;
  }

  /** Whether the call is a macro whose first argument names each item in turn. */
  public static boolean isComprehension(Cel.Call call) {
    int count = call.arguments().size();
    return call.target() != null
        && bindsName(call.name())
        && (count == 2 || (count == 3 && call.name().equals("map")));
  }

  public static boolean bindsName(String method) {
    return switch (method) {
      case "all", "exists", "exists_one", "filter", "map" -> true;
      default -> false;
    };
  }

  /** What to write for a function that people expect from CEL's extensions or other languages. */
  public static @Nullable String insteadOf(String name) {
    return switch (name) {
      case "lowerAscii", "upperAscii", "toLowerCase", "toUpperCase", "lower", "upper" ->
          "to ignore case, write text.matches('(?i)word')";
      case "trim", "strip" -> "to ignore blanks, write text.matches(r'^\\s*word\\s*$')";
      case "split", "json", "fromJSON", "parse", "parseJSON", "parseJson" ->
          "for structured data, give the step's agent a resultSchema and read its result";
      case "len", "length", "count", "isEmpty" -> "write size(value)";
      case "includes", "indexOf" -> "write text.contains(part), or item in list";
      case "any", "some" -> "write list.exists(x, test)";
      case "every" -> "write list.all(x, test)";
      case "toString", "str" -> "write string(value)";
      case "float" -> "write double(value)";
      default -> null;
    };
  }
}
