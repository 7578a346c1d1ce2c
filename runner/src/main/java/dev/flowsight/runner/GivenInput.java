package dev.flowsight.runner;

import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.runner.events.Secrets;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.store.ResumedWork;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.Json;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Puts a run's input together: the file, or the resumed run's, under the pairs of the flags. */
final class GivenInput {
  private final Optional<ResumedWork.Kept> earlier;
  private final Map<String, String> pairs;
  private Optional<ResumedWork.Kept> whole;
  private @Nullable YamlFile file;

  GivenInput(
      Function<Path, YamlFile> files, RunSetup.Input given, Optional<ResumedWork.Kept> earlier) {
    this.earlier = earlier;
    this.pairs = new LinkedHashMap<>(given.pairs());
    this.whole = given.value();
    this.file = given.inline();
    if (file == null && given.file() != null) {
      file = files.apply(given.file());
    }
  }

  void replace(Object value) {
    whole = Optional.of(new ResumedWork.Kept(value));
  }

  void add(String key, String text) {
    pairs.put(key, text);
  }

  void use(YamlFile other) {
    if (file != null) {
      throw new Refusal("the whole input is given twice");
    }
    file = other;
  }

  boolean given() {
    return file != null || whole.isPresent() || earlier.isPresent() || !pairs.isEmpty();
  }

  @Nullable Object read(
      Type type, Function<Node, Object> decode, UnaryOperator<@Nullable Object> unseal) {
    Object value;
    if (file != null) {
      value = decode.apply(Merges.apply(file.root()));
    } else if (whole.isPresent()) {
      value = whole.get().value();
    } else {
      value = earlier.isPresent() ? unseal.apply(earlier.get().value()) : new LinkedHashMap<>();
    }
    for (Map.Entry<String, String> pair : pairs.entrySet()) {
      value = put(value, type, pair.getKey(), pair.getValue(), decode);
    }
    requireOpen(value);
    return value;
  }

  static void requireOpen(@Nullable Object value) {
    Optional<String> secret = Secrets.stillSealed(value);
    if (secret.isPresent()) {
      String name = secret.get();
      throw new Refusal(
          name.startsWith("env.")
              ? "the stored input held the value of "
                  + name.substring("env.".length())
                  + ", which has changed or is not set; give the input again to resume"
              : "the secret " + name + " was not stored; give it again to resume");
    }
  }

  /** Nothing for a value that came from a flag. */
  Optional<Location> locate(List<String> path) {
    for (int length = 1; length <= path.size(); length++) {
      if (pairs.containsKey(String.join(".", path.subList(0, length)))) {
        return Optional.empty();
      }
    }
    return Optional.ofNullable(file).map(found -> found.locate(path));
  }

  private static Object put(
      @Nullable Object into, Type type, String key, String text, Function<Node, Object> decode) {
    if (into != null && !(into instanceof Map)) {
      throw new Refusal("--input cannot add " + Spelling.quote(key) + " to what is not a mapping");
    }
    var map = new LinkedHashMap<Object, Object>(into == null ? Map.of() : (Map<?, ?>) into);
    Map<String, Field> fields = Types.fields(type);
    int dot = key.indexOf('.');
    Field outer = dot < 0 || fields.containsKey(key) ? null : fields.get(key.substring(0, dot));
    if (outer != null) {
      String rest = key.substring(dot + 1);
      map.put(outer.name(), put(map.get(outer.name()), outer.type(), rest, text, decode));
    } else {
      map.put(key, convert(key, text, typeOf(type, fields.get(key)), decode));
    }
    return map;
  }

  private static Type typeOf(Type owner, @Nullable Field field) {
    if (field != null) {
      return field.type();
    }
    Type resolved = Types.resolve(owner);
    if (resolved instanceof Type.Struct struct && struct.rest() != null) {
      return struct.rest();
    }
    return resolved instanceof Type.MapOf map ? map.values() : Type.UNKNOWN;
  }

  /** Text where text fits; where anything does, JSON if it is JSON; else YAML. */
  private static @Nullable Object convert(
      String key, String text, Type type, Function<Node, Object> decode) {
    for (Type one : Types.alternatives(type)) {
      Type base = one instanceof Type.Choice choice ? choice.base() : one;
      if (base instanceof Type.Text || base == Type.PATTERN) {
        return text;
      }
    }
    if (Types.isVague(type)) {
      try {
        Json.read(text);
      } catch (Json.Malformed e) {
        return text;
      }
    }
    Document document = Yaml.parse(text);
    Optional<SyntaxError> fault =
        YamlReader.STANDARD.firstFault(new Content.Text(text, null), document);
    if (fault.isPresent()) {
      throw new Refusal("--input " + key + ": " + fault.get().message());
    }
    return decode.apply(document.root());
  }
}
