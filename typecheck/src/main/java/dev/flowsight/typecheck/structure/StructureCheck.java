package dev.flowsight.typecheck.structure;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Walks YAML beside a type: a language's own keys, a plugin's input, an input file. It reports what
 * does not fit, and gives keys and values their completion, hover and definition.
 */
public final class StructureCheck {
  /** Sees every value first, also below a type of which nothing is known. */
  public interface Hook {
    /**
     * Returns true to take the value over: an expression, or a step that is lowered in its unit.
     *
     * @param expected as declared, with its {@link Type#role}
     * @param owner the key above the value, or the value's own start
     */
    boolean handles(Node value, Type expected, Span owner);
  }

  private final Lowering lower;
  private final Decoding decoding;
  private final @Nullable Hook hook;
  private final KeyCheck keys;
  private @Nullable OpenMapping innermost;

  public StructureCheck(Lowering lower, Decoding decoding) {
    this(lower, decoding, null);
  }

  public StructureCheck(Lowering lower, Decoding decoding, @Nullable Hook hook) {
    this.lower = lower;
    this.decoding = decoding;
    this.hook = hook;
    this.keys = new KeyCheck(lower, decoding);
  }

  /**
   * For a hook that goes on with a check of its own: lets that see the mapping which {@code outer}
   * is in, so that a key can be moved between the two levels. Both must be in the same unit.
   */
  public void continueFrom(StructureCheck outer) {
    innermost = outer.innermost;
  }

  /** Checks a whole document or list item; a missing key is reported at its first key. */
  public void checkRoot(Node node, Type type) {
    checkInside(node, type, head(node));
  }

  /** Shows the value to the hook, then checks it. A missing key is reported at {@code owner}. */
  public void check(Node node, Type type, Span owner) {
    lower.cursor().expect(node.span(), type);
    if (hook == null || !hook.handles(node, type, owner)) {
      checkInside(node, type, owner);
    }
  }

  /** As {@link #check}, but only what is inside the value is shown to the hook. */
  public void checkInside(Node node, Type type, Span owner) {
    if (node instanceof Scalar scalar) {
      scalar(scalar, type, owner);
      return;
    }
    Type expected = narrow(node, type);
    if (node instanceof Sequence && expected instanceof Type.ListOf list) {
      size(node, node.items().size(), list.min(), list.max(), list, owner);
      items(node, list.items());
    } else if (node instanceof Mapping && expected instanceof Type.Struct struct) {
      struct(node, struct, owner);
    } else if (node instanceof Mapping && expected instanceof Type.MapOf map) {
      size(node, node.entries().size(), map.min(), map.max(), map, owner);
      entries(node, map, map.keys(), map.values());
    } else if (node instanceof Mapping && expected instanceof Type.OneOf oneOf) {
      oneOf(node, oneOf, owner);
    } else {
      if (!Types.isVague(expected) && !node.broken()) {
        lower.add(misplaced(node, type, owner));
      }
      // Expressions further in still count, whatever is wrong out here.
      Type inner = Types.isVague(expected) ? expected : Type.UNKNOWN;
      items(node, inner);
      entries(node, inner, Type.UNKNOWN, inner);
    }
  }

  /** A file with nothing in it as a mapping with no keys, unless one is being typed there. */
  public static Node orEmptyMapping(Lowering lower, Node root) {
    return root instanceof Scalar scalar && scalar.isNull() && lower.cursor().offset() < 0
        ? new Mapping(List.of(), root.span(), null, false, root.broken())
        : root;
  }

  /** The first key of a mapping, where a fault of the whole mapping is shown. */
  public static Span head(Node node) {
    return node.entries().isEmpty() ? node.span() : node.entries().get(0).key().span();
  }

  private Finding misplaced(Node node, Type type, Span owner) {
    Finding finding = LiteralCheck.mismatch(node, type, decoding.faults());
    String written = node.span().length() < 400 ? node.span().of(lower.text()) : "\n";
    if (written.startsWith("{{") && written.indexOf('\n') < 0) {
      return finding
          .withHelp("YAML reads an unquoted {{ as the start of a mapping")
          .withFix(Fix.replace("Put it in quotes", node.span(), ScalarEdits.quoted(written), true));
    }
    return written.indexOf('\n') < 0 ? finding : finding.restatedAt(owner);
  }

  private void scalar(Scalar scalar, Type type, Span owner) {
    if (lower.cursor().isOn(scalar.span())) {
      lower.cursor().offer(scalar.textSpan(), () -> KeyCheck.valuesOf(type));
    }
    if (scalar.broken() || Types.isVague(type) || decoding.isAbsent(scalar, type)) {
      return;
    }
    List<Type> alternatives = Types.alternatives(type);
    Finding best = null;
    for (Type alternative : alternatives) {
      Optional<Finding> fault = decoding.scalarFault(scalar, alternative);
      if (fault.isEmpty()) {
        return;
      }
      if (alternatives.size() == 1 || (best == null && !fault.get().is(Code.TYPE_MISMATCH))) {
        best = fault.get();
      }
    }
    Finding finding = best != null ? best : LiteralCheck.mismatch(scalar, type, decoding.faults());
    if (scalar.isAbsent()) {
      finding = finding.restatedAt(owner).withHelp(finding.help());
    } else if (alternatives.get(0) instanceof Type.ListOf list
        && Types.resolve(list.items()) instanceof Type.Text) {
      finding = bracketed(finding, scalar);
    }
    lower.add(finding);
  }

  private Finding bracketed(Finding finding, Scalar scalar) {
    String written = scalar.span().of(lower.text());
    if (written.length() > 1 && written.startsWith("-") && written.indexOf('\n') < 0) {
      int start = scalar.span().start();
      String before = lower.text().substring(lower.text().lastIndexOf('\n', start) + 1, start);
      return before.isBlank()
          ? finding.withFix(
              Fix.replace("Put a space after the dash", Span.at(start + 1), " ", true))
          : finding;
    }
    for (char c : "[]{}\n\r".toCharArray()) {
      if (written.indexOf(c) >= 0) {
        return finding;
      }
    }
    return finding.withFix(
        Fix.replace(
            "Make it a list", scalar.span(), "[" + written + "]", written.indexOf(' ') < 0));
  }

  /** The one alternative that a collection can be; unknown if it could be several. */
  private static Type narrow(Node node, Type type) {
    Type resolved = Types.resolve(type);
    if (!(resolved instanceof Type.Union)) {
      return resolved;
    }
    Type found = resolved;
    for (Type one : Types.alternatives(resolved)) {
      boolean mapping =
          one instanceof Type.Struct || one instanceof Type.MapOf || one instanceof Type.OneOf;
      if (Types.isVague(one) || (node instanceof Mapping ? mapping : one instanceof Type.ListOf)) {
        found = found == resolved ? one : Type.UNKNOWN;
      }
    }
    return found;
  }

  private void size(
      Node node, int size, @Nullable Long min, @Nullable Long max, Type type, Span owner) {
    if (!node.broken() && !LiteralCheck.isBetween(size, min, max)) {
      String message = "expected " + Types.limits(type) + ", found " + (size == 0 ? "none" : size);
      lower.add(Finding.of(decoding.faults(), Code.INVALID_VALUE, owner, message));
    }
  }

  private void items(Node node, Type type) {
    for (Node item : node.items()) {
      check(item, type, head(item));
    }
  }

  private void entries(Node node, Type mapping, Type keyType, Type valueType) {
    for (Entry entry : keys.effective(node, mapping)) {
      if (entry.key() instanceof Scalar key && !Types.isVague(keyType) && !isPlainText(keyType)) {
        scalar(key, keyType, key.span());
      }
      if (!entry.key().broken()) {
        check(entry.value(), valueType, entry.key().span());
      }
    }
  }

  private static boolean isPlainText(Type type) {
    return type instanceof Type.Text text
        && text.min() == null
        && text.max() == null
        && text.pattern() == null;
  }

  private void struct(Node node, Type.Struct struct, Span owner) {
    List<Entry> entries = keys.effective(node, struct);
    var mapping = new OpenMapping(node, struct, owner, innermost);
    keys.open(mapping, entries);
    innermost = mapping;
    for (Entry entry : entries) {
      Field field = decoding.field(struct, entry.name());
      Type type = field != null ? field.type() : struct.rest();
      if (type != null
          && !(entry.key().broken() && entry.value() instanceof Scalar)
          && !keys.lacksIndentedKeys(mapping, entry, type)) {
        check(entry.value(), type, entry.key().span());
      }
    }
    innermost = mapping.enclosing;
    keys.close(mapping);
  }

  private void oneOf(Node node, Type.OneOf oneOf, Span owner) {
    Map<String, String> options = new LinkedHashMap<>();
    for (String name : oneOf.members().keySet()) {
      options.put(name, "");
    }
    Field tag =
        Field.required(
            oneOf.discriminator(),
            new Type.Choice(oneOf.key(), options, false),
            "Chooses which other keys belong here.");
    Type member = oneOf.members().get(node.text(oneOf.discriminator()).orElse(""));
    if (member != null && Types.resolve(member) instanceof Type.Struct struct) {
      struct(node, struct.with(tag), owner);
    } else {
      struct(node, Type.struct("", tag).withRest(Type.UNKNOWN), owner);
    }
  }
}
