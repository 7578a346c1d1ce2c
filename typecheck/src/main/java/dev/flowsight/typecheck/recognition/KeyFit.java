package dev.flowsight.typecheck.recognition;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How much of a file a language's keys explain. Each key counts once for each kind of place, so a
 * long list of steps does not outweigh what stands at the top.
 *
 * @param own keys that stand where the language has them
 * @param astray its keys in another place, and misspellings of them
 * @param strange keys that it does not have
 * @param strangeAtTop how many of those stand at the top
 * @param deep whether any of its own keys stands below the top, where all tools have a name
 */
public record KeyFit(int own, int astray, int strange, int strangeAtTop, boolean deep) {
  /** The top, a step and one level more. Below that is mostly the user's own data. */
  private static final int DEPTH = 3;

  /** Whether so many strange keys are bearable in a file whose signs say this. */
  public boolean suffices(Likelihood signs) {
    return switch (signs) {
      case NONE -> false;
      case POSSIBLE -> own > 0 && 6 * strange + astray <= own;
      // Spare keys at the top, as for anchors, count three at most: the steps below are plain.
      case LIKELY ->
          deep ? strange - Math.max(0, strangeAtTop - 3) <= own : suffices(Likelihood.POSSIBLE);
      case DECLARED -> true;
    };
  }

  public boolean isPerfect() {
    return deep && astray == 0 && strange == 0;
  }

  /** Of two languages, the file is in the one with the higher score. */
  public int score() {
    return 2 * (own - strange) - astray;
  }

  /** A language's keys, arranged to be held against many files. */
  public static final class Vocabulary {
    private final Type root;
    private final Map<String, Type> anywhere = new HashMap<>();

    /** {@code former} are keys of older releases or of the docs, which are not strange. */
    public Vocabulary(Type root, List<String> former) {
      this.root = root;
      List<Type> level = List.of(root);
      for (int depth = 0; depth < DEPTH; depth++) {
        List<Type> next = new ArrayList<>();
        for (Type type : level) {
          for (Field field : fields(inside(type)).values()) {
            anywhere.putIfAbsent(field.name(), field.type());
            next.add(field.type());
          }
        }
        level = next;
      }
      for (String key : former) {
        anywhere.putIfAbsent(key, Type.UNKNOWN);
      }
    }

    public KeyFit fit(List<Node> documents) {
      Walk walk = new Walk(this);
      for (Node document : SignSearch.first(documents)) {
        walk.value(document, root, 0);
      }
      return new KeyFit(
          walk.own.size(), walk.astray.size(), walk.strange.size(), walk.strangeAtTop, walk.deep);
    }
  }

  /** The type of the items of a list or map; any other type itself. */
  private static Type inside(Type type) {
    Type resolved = Types.resolve(type);
    return resolved instanceof Type.ListOf list
        ? Types.resolve(list.items())
        : resolved instanceof Type.MapOf map ? Types.resolve(map.values()) : resolved;
  }

  private static Map<String, Field> fields(Type type) {
    if (!(type instanceof Type.OneOf oneOf)) {
      return type instanceof Type.Struct struct ? struct.fields() : Map.of();
    }
    Map<String, Field> all = new HashMap<>();
    for (Type member : oneOf.members().values()) {
      all.putAll(fields(Types.resolve(member)));
    }
    return all;
  }

  /** Follows the types where the file does, and passes over what has another shape. */
  private static final class Walk {
    final Set<Field> own = Collections.newSetFromMap(new IdentityHashMap<>());
    final Set<String> astray = new HashSet<>();
    final Set<String> strange = new HashSet<>();
    int strangeAtTop;
    boolean deep;
    private final Vocabulary vocabulary;

    Walk(Vocabulary vocabulary) {
      this.vocabulary = vocabulary;
    }

    void value(Node node, Type expected, int depth) {
      if (depth == DEPTH || (node.entries().isEmpty() && node.items().isEmpty())) {
        return;
      }
      Type type = Types.resolve(expected);
      Type item = inside(type);
      Map<String, Field> fields = fields(item);
      if (fields.isEmpty()) {
        return;
      }
      boolean open = item instanceof Type.Struct struct && struct.rest() != null;
      List<Node> mappings =
          new ArrayList<>(depth == 0 ? List.of() : SignSearch.first(node.items()));
      // A list whose first dash is lost is the mapping of its first item.
      if (item == type || (type instanceof Type.ListOf && count(node, fields) > 0)) {
        mappings.add(node);
      } else {
        // In a map whose first name is lost, that item's keys stand among the other names.
        boolean nameLost = count(node, fields) > 1;
        for (Entry entry : SignSearch.first(node.entries())) {
          if (!nameLost || !fields.containsKey(entry.name())) {
            mappings.add(entry.value());
          }
        }
      }
      for (Node mapping : mappings) {
        for (Entry entry : SignSearch.first(mapping.entries())) {
          key(entry, fields, open, depth);
        }
      }
    }

    private void key(Entry entry, Map<String, Field> fields, boolean open, int depth) {
      String name = entry.name();

      Field field = fields.get(name);
      if (field != null) {
        own.add(field);
        deep |= depth > 0;
        value(entry.value(), field.type(), depth + 1);
        return;
      }
      String here = depth + name;
      Type known = vocabulary.anywhere.get(name);
      if (known != null && depth == 0 && !name.equals(StrayLists.KEY)) {
        // A file of test cases has a workflow's inner keys at its top, and is no workflow.
        known = Type.UNKNOWN;
      }
      if (known == null) {
        for (Field other : fields.values()) {
          known = Spelling.isSlipOf(name, other.name()) ? other.type() : known;
        }
      }
      if (known != null) {
        astray.add(here);
        value(entry.value(), known, depth + 1);
      } else if (isName(entry)) {
        astray.add(here);
      } else if (!open && !entry.key().broken() && !isSpare(entry)) {
        strangeAtTop += strange.add(here) && depth == 0 ? 1 : 0;
      }
    }

    /** The name of an agent or a step holds only known keys, also when it has lost its heading. */
    private boolean isName(Entry entry) {
      for (Entry inner : SignSearch.first(entry.value().entries())) {
        if (!vocabulary.anywhere.containsKey(inner.name())) {
          return false;
        }
      }
      return !entry.value().entries().isEmpty();
    }

    /** People keep anchors under keys that begin so. */
    private static boolean isSpare(Entry entry) {
      return entry.value() instanceof Mapping
          && (entry.name().startsWith("x-") || entry.name().startsWith("_"));
    }

    /** How many of the node's keys are these fields. */
    private static int count(Node node, Map<String, Field> fields) {
      int count = 0;
      for (Entry entry : SignSearch.first(node.entries())) {
        count += fields.containsKey(entry.name()) ? 1 : 0;
      }
      return count;
    }
  }
}
