package dev.flowsight.runner.inputs;

import dev.flowsight.runner.mocks.NeededFields;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.types.Units;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What an input file says above a field: its own help, its type and limits, and its rules. */
final class FieldHelp {
  private static final int DEEPEST = 2;
  private static final int WIDTH = 90;

  private FieldHelp() {}

  static List<String> of(Field field, Type.Struct owner, boolean fillsDefaults) {
    Field.Rules rules = field.rules();
    boolean hasDefault = field.defaultText() != null && !field.defaultText().equals("null");
    boolean depends = !rules.requiredIf().isEmpty() || !rules.requiredIfNot().isEmpty();
    String need =
        field.required() && !(hasDefault && fillsDefaults)
            ? "Required"
            : depends ? "Conditional" : "Optional";
    List<String> sentences = new ArrayList<>();
    sentences.add(need + ": " + phrase(field.type(), 0) + ".");
    if (hasDefault) {
      sentences.add(
          fillsDefaults
              ? "The value is its default."
              : "Its schema's default, " + field.defaultText() + ", is not filled in by a run.");
    }
    addRule(sentences, "It is required if %s is set.", rules.requiredIf());
    addRule(sentences, "It is required unless %s is set.", rules.requiredIfNot());
    addRule(
        sentences,
        "It needs %s too.",
        siblings(owner, other -> other.rules().requiredIf().contains(field.name())),
        "and");
    addRule(
        sentences,
        "It cannot be set together with %s.",
        siblings(owner, other -> NeededFields.conflict(field, other)));
    List<String> lines = new ArrayList<>(PortableYaml.help(field.help()));
    lines.addAll(PortableYaml.help(wrapped(String.join(" ", sentences))));
    if (Types.resolve(field.type()) instanceof Type.Choice choice && !choice.open()) {
      choice
          .options()
          .forEach(
              (option, help) ->
                  lines.addAll(
                      PortableYaml.help(
                          help.isBlank() || Spelling.isSameWord(help, option)
                              ? ""
                              : "- " + option + ": " + help)));
    }
    return lines;
  }

  /** Breaks only between two quoted names, so that a pattern stays whole. */
  private static String wrapped(String text) {
    var lines = new StringBuilder();
    int lineStart = 0;
    for (String part : text.split("(?<=\",) (?=\")", -1)) {
      if (lines.length() > 0) {
        boolean fits = lines.length() - lineStart + part.length() < WIDTH;
        lines.append(fits ? ' ' : '\n');
        lineStart = fits ? lineStart : lines.length();
      }
      lines.append(part);
    }
    return lines.toString();
  }

  private static List<String> siblings(Type.Struct owner, Predicate<Field> test) {
    return owner.fields().values().stream().filter(test).map(Field::name).toList();
  }

  private static void addRule(List<String> sentences, String form, List<String> names) {
    addRule(sentences, form, names, "or");
  }

  private static void addRule(
      List<String> sentences, String form, List<String> names, String conjunction) {
    if (!names.isEmpty()) {
      sentences.add(form.replace("%s", all(names, Type.text(), conjunction)));
    }
  }

  /** Unlike a message, a file has room for every name. */
  private static String all(Collection<String> names, Type base, String conjunction) {
    List<String> shown =
        names.stream()
            .map(name -> base instanceof Type.Text ? PortableYaml.quoted(name) : name)
            .toList();
    int last = shown.size() - 1;
    return last < 1
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, last)) + " " + conjunction + " " + shown.get(last);
  }

  static String phrase(Type declared, int depth) {
    Type type = Types.resolve(declared);
    if (type instanceof Type.Union) {
      return Types.alternatives(type).stream()
          .map(member -> phrase(member, depth + 1))
          .distinct()
          .collect(Collectors.joining(", or "));
    } else if (type instanceof Type.Choice choice) {
      return choice.open()
          ? joined(
              phrase(choice.base(), depth),
              choice.options().values().stream().findFirst().orElse(""))
          : all(choice.options().keySet(), choice.base(), "or");
    } else if (type instanceof Type.OneOf oneOf) {
      return "an object whose %s is %s"
          .formatted(
              PortableYaml.quoted(oneOf.discriminator()),
              all(oneOf.members().keySet(), oneOf.key(), "or"));
    } else if (type instanceof Type.ListOf list) {
      return joined("a list", Types.limits(type)) + part("item", list.items(), depth);
    } else if (type instanceof Type.MapOf map) {
      String keys = map.keys().equals(Type.text()) ? "" : part("key", map.keys(), depth);
      return joined("a map", Types.limits(type)) + keys + part("value", map.values(), depth);
    }
    Units units =
        type instanceof Type.Int whole
            ? whole.units()
            : type instanceof Type.Real real ? real.units() : null;
    return joined(
        joined(Types.phrase(type), Types.limits(type)), units == null ? "" : units(units));
  }

  private static String part(String noun, Type type, int depth) {
    return depth >= DEEPEST || Types.isVague(type)
        ? ""
        : "; each " + noun + " is " + phrase(type, depth + 1);
  }

  private static String units(Units units) {
    List<String> larger =
        new TreeMap<>(units.multipliers()).values().stream().map(names -> names.get(0)).toList();
    return "in "
        + units.base().get(units.base().size() - 1)
        + (larger.isEmpty()
            ? ""
            : " or with a unit (" + String.join(", ", larger) + "), as in 5" + larger.get(0));
  }

  private static String joined(String start, String more) {
    return more.isEmpty() ? start : start + ", " + more;
  }
}
