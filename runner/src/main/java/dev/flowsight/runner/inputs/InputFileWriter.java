package dev.flowsight.runner.inputs;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a sample input as YAML, with help above each field and the optional fields commented out.
 * An object that needs no field stands in braces, so that it is valid both with and without them.
 */
public final class InputFileWriter {
  /** Types that share their parts can have more paths than anybody would read. */
  private static final int MOST_FIELDS = 1000;

  private final InputShape shape;
  private final boolean commentsOut;

  /** The types being written. One that is met again shows only what it must have. */
  private final Set<Type> open = Collections.newSetFromMap(new IdentityHashMap<>());

  private int fields;
  private int optionalDepth;

  /** The lines of a value. A block starts below its key, and anything else beside it. */
  private record ValueLines(boolean isBlock, List<String> lines) {
    static ValueLines of(String line) {
      return new ValueLines(false, List.of(line));
    }
  }

  private InputFileWriter(InputShape shape, boolean commentsOut) {
    this.shape = shape;
    this.commentsOut = commentsOut;
  }

  /** {@code workflow} is its path from the input file's folder, if it has one. */
  public static String write(InputShape shape, @Nullable String workflow) {
    List<String> lines = new ArrayList<>();
    if (workflow != null) {
      lines.add("# flowsight: input-for=" + PortableYaml.visible(workflow));
    }
    ValueLines body = new InputFileWriter(shape, true).whole();
    boolean isEmpty = body.lines().equals(List.of("{}"));
    lines.addAll(
        PortableYaml.help(
            isEmpty
                ? "The workflow needs no input."
                : "The values are samples. To set an optional field, remove the \"# \" before it."));
    shape.remarks().forEach(remark -> lines.addAll(PortableYaml.help(remark)));
    if (!isEmpty && !(Types.resolve(shape.type()) instanceof Type.Struct)) {
      lines.addAll(PortableYaml.help("The input is " + FieldHelp.phrase(shape.type(), 0) + "."));
    }
    lines.add("");
    lines.addAll(body.lines());
    return String.join("\n", lines) + "\n";
  }

  /** The same values with no field commented out, so that the optional ones can be checked too. */
  public static String uncommented(InputShape shape) {
    return String.join("\n", new InputFileWriter(shape, false).whole().lines()) + "\n";
  }

  private ValueLines whole() {
    return value(shape.fill(null).value(), shape.type(), false);
  }

  private ValueLines value(@Nullable Object value, Type declared, boolean inBraces) {
    if (value instanceof List<?> items) {
      return list(items, ValueTypes.of(items, declared), inBraces);
    }
    if (!(value instanceof Map<?, ?> map)) {
      return ValueLines.of(PortableYaml.scalar(value));
    }
    Type own = ValueTypes.of(map, declared);
    Type met = Types.resolve(declared) instanceof Type.OneOf oneOf ? memberIn(map, oneOf) : own;
    boolean isFirst = open.add(met);
    ValueLines lines = mapping(map, own, isFirst, inBraces);
    if (isFirst) {
      open.remove(met);
    }
    return lines;
  }

  private static Type memberIn(Map<?, ?> map, Type.OneOf oneOf) {
    return Types.resolve(
        oneOf.members().getOrDefault(String.valueOf(map.get(oneOf.discriminator())), oneOf));
  }

  private ValueLines list(List<?> items, Type type, boolean inBraces) {
    if (items.isEmpty()) {
      return ValueLines.of("[]");
    }
    Type itemType = ValueTypes.inside(type, "");
    List<String> lines = new ArrayList<>();
    items.forEach(item -> lines.addAll(item(value(item, itemType, inBraces), inBraces)));
    boolean hasRoom = !(type instanceof Type.ListOf list) || list.max() == null;
    for (ValueLines other : otherMembers(items.get(0), itemType, inBraces)) {
      lines.addAll(hasRoom ? commented(item(other, inBraces)) : alternative(item(other, inBraces)));
    }
    return inBraces ? enclosed("[", lines, "]") : new ValueLines(true, lines);
  }

  private ValueLines mapping(Map<?, ?> map, Type type, boolean showsOptional, boolean inBraces) {
    boolean braced = inBraces || map.isEmpty();
    Type.Struct owner = type instanceof Type.Struct struct ? struct : Type.struct("");
    List<List<String>> entries = new ArrayList<>();
    for (Field field : owner.fields().values()) {
      if (map.containsKey(field.name())) {
        List<String> lines = help(field, owner);
        lines.addAll(entry(field.name(), map.get(field.name()), field.type(), braced));
        entries.add(lines);
      }
    }
    map.forEach(
        (key, inner) -> {
          if (!owner.fields().containsKey(String.valueOf(key))) {
            entries.add(entry(key, inner, ValueTypes.inside(type, key), braced));
          }
        });
    List<Field> optional =
        owner.fields().values().stream().filter(field -> !map.containsKey(field.name())).toList();
    if (showsOptional && hasRoom()) {
      optional.forEach(field -> entries.add(optional(field, owner, braced)));
    } else if (!optional.isEmpty() && !map.isEmpty()) {
      entries.add(PortableYaml.help("Its optional fields are not shown here."));
    }
    if (entries.isEmpty()) {
      return ValueLines.of("{}");
    }
    List<String> lines = new ArrayList<>();
    for (List<String> entry : entries) {
      if (open.size() == 1 && showsOptional && !lines.isEmpty()) {
        lines.add("");
      }
      lines.addAll(entry);
    }
    return braced ? enclosed("{", lines, "}") : new ValueLines(true, lines);
  }

  private boolean hasRoom() {
    return optionalDepth == 0 || fields < MOST_FIELDS;
  }

  private List<String> help(Field field, Type.Struct owner) {
    fields++;
    return FieldHelp.of(field, owner, shape.fillsDefaults());
  }

  private List<String> optional(Field field, Type.Struct owner, boolean inBraces) {
    String disabled = field.rules().disabled();
    if (disabled != null) {
      return PortableYaml.help(PortableYaml.quoted(field.name()) + " is disabled: " + disabled);
    }
    List<String> lines = help(field, owner);
    optionalDepth++;
    lines.addAll(commented(entry(field.name(), shape.sample(field), field.type(), inBraces)));
    optionalDepth--;
    return lines;
  }

  private List<String> entry(Object key, @Nullable Object value, Type type, boolean inBraces) {
    List<String> lines = new ArrayList<>(keyed(key, value(value, type, inBraces), inBraces));
    for (ValueLines other : otherMembers(value, type, inBraces)) {
      lines.addAll(alternative(keyed(key, other, inBraces)));
    }
    return lines;
  }

  /** A sample of each member of a one-of but the value's own. */
  private List<ValueLines> otherMembers(@Nullable Object value, Type type, boolean inBraces) {
    List<ValueLines> others = new ArrayList<>();
    if (Types.resolve(type) instanceof Type.OneOf oneOf
        && value instanceof Map<?, ?> chosen
        && hasRoom()
        && !open.contains(memberIn(chosen, oneOf))
        && open.add(oneOf)) {
      optionalDepth++;
      for (String key : oneOf.members().keySet()) {
        if (!key.equals(String.valueOf(chosen.get(oneOf.discriminator())))) {
          Field member = Field.required(key, ValueTypes.member(oneOf, key), "");
          others.add(value(shape.sample(member), oneOf, inBraces));
        }
      }
      optionalDepth--;
      open.remove(oneOf);
    }
    return others;
  }

  private static List<String> keyed(Object key, ValueLines value, boolean inBraces) {
    String head = PortableYaml.scalar(key) + ":";
    List<String> lines =
        new ArrayList<>(value.isBlock() ? prefixed("  ", value.lines()) : value.lines());
    if (value.isBlock()) {
      lines.add(0, head);
    } else {
      lines.set(0, head + " " + lines.get(0));
    }
    return inBraces ? withComma(lines) : lines;
  }

  /** The dash stands at the first line that is no help. */
  private static List<String> item(ValueLines value, boolean inBraces) {
    if (inBraces) {
      return withComma(value.lines());
    }
    List<String> lines = new ArrayList<>(prefixed("  ", value.lines()));
    int first = 0;
    while (value.lines().get(first).stripLeading().startsWith("#")) {
      first++;
    }
    if (first > 0 && value.lines().get(first).startsWith("- ")) {
      lines.add(0, "-");
    } else {
      lines.set(first, "- " + value.lines().get(first));
    }
    return lines;
  }

  private static ValueLines enclosed(String opening, List<String> inside, String closing) {
    List<String> lines = new ArrayList<>(List.of(opening));
    lines.addAll(prefixed("  ", inside));
    lines.add(closing);
    return new ValueLines(false, lines);
  }

  private static List<String> withComma(List<String> value) {
    List<String> lines = new ArrayList<>(value);
    lines.set(lines.size() - 1, lines.get(lines.size() - 1) + ",");
    return lines;
  }

  private List<String> commented(List<String> lines) {
    return commentsOut ? prefixed("# ", lines) : lines;
  }

  private static List<String> alternative(List<String> lines) {
    return Stream.concat(Stream.of("## Or, in its place:"), prefixed("## ", lines).stream())
        .toList();
  }

  private static List<String> prefixed(String prefix, List<String> lines) {
    return lines.stream().map(line -> line.isEmpty() ? line : prefix + line).toList();
  }
}
