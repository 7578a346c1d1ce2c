package dev.flowsight.typecheck.cel;

import dev.flowsight.parser.cel.Cel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What cel-go's compiler decides about each part of an expression. It reads the whole expression,
 * since one part can settle the kind of another. dev.cel's checker cannot stand in for it: the two
 * accept different expressions, and dev.cel tells nothing after the first fault.
 */
public final class CelCompilation {
  private final Map<String, CelKind> variables;
  private final boolean guesses;
  private final KindBindings bindings = new KindBindings();
  private final Map<String, CelKind> locals = new HashMap<>();
  private final Map<Cel, List<CelKind>> refusals = new IdentityHashMap<>();
  private final Map<Cel, CelKind> refusedTests = new IdentityHashMap<>();
  private final Map<Cel, List<CelKind>> overloads = new IdentityHashMap<>();
  private final Map<Cel, CelKind> openReads = new IdentityHashMap<>();

  /** cel-go forgets its ban on ordering mixed numbers when it enters a macro, and for good. */
  private boolean mixesNumbers;

  private CelCompilation(Cel root, Map<String, CelKind> variables, boolean guesses) {
    this.variables = variables;
    this.guesses = guesses;
    kindOf(root);
  }

  public static CelCompilation of(Cel root, Map<String, CelKind> variables) {
    return new CelCompilation(root, variables, true);
  }

  /**
   * As if no read's kind were {@linkplain #guess guessed}, to tell what the guesses are to blame
   * for.
   */
  public static CelCompilation withoutGuesses(Cel root, Map<String, CelKind> variables) {
    return new CelCompilation(root, variables, false);
  }

  public boolean succeeded() {
    return refusals.isEmpty() && refusedTests.isEmpty();
  }

  /**
   * The kinds of the operands, if this part itself does not compile. A macro has only its range.
   */
  public @Nullable List<CelKind> refusal(Cel node) {
    return refusals.get(node);
  }

  /** The kind of the test of a macro or of {@code ?:}, if it is refused for being no bool. */
  public @Nullable CelKind refusedTest(Cel test) {
    return refusedTests.get(test);
  }

  /** The one kind that a conversion's operand or a getter's receiver may have in a run, if any. */
  public @Nullable CelKind requiredOperand(Cel.Call call) {
    List<CelKind> only = overloads.get(call);
    return only != null && CelLibrary.keepsOverload(call.name()) ? only.get(0) : null;
  }

  /**
   * The kind that is assumed for a read such as {@code x['key']}. Where {@code x} is {@code dyn},
   * the read is not: it takes the kind of the first overload that it meets.
   */
  public @Nullable CelKind guess(Cel read) {
    CelKind open = openReads.get(read);
    CelKind kind = open == null ? CelKind.DYN : bindings.closed(open);
    return kind == CelKind.DYN ? null : kind;
  }

  /** The parameters of a call's overload, if the compiler has settled on one. */
  @Nullable List<CelKind> overload(Cel call) {
    return overloads.get(call);
  }

  private CelKind kindOf(Cel written) {
    Cel node = written.bare();
    if (node instanceof Cel.Literal literal) {
      return CelKind.of(literal);
    } else if (node instanceof Cel.Name name) {
      return name(name);
    } else if (node instanceof Cel.Select select) {
      return select(select);
    } else if (node instanceof Cel.Call call) {
      return call(call);
    } else if (node instanceof Cel.ListOf) {
      return CelKind.list(joined(node.children(), 1).get(0));
    } else if (node instanceof Cel.MapOf) {
      List<CelKind> sides = joined(node.children(), 2);
      return CelKind.map(sides.get(0), sides.get(1));
    }
    List<CelKind> operands = kindsOf(node.children());
    if (node instanceof Cel.Index index) {
      return index(index, operands);
    } else if (node instanceof Cel.Conditional choice) {
      requireBool(choice.test(), operands.get(0));
      operands.set(0, CelKind.BOOL);
      return apply(node, Overloads.CONDITIONAL, operands);
    }
    String operator = node instanceof Cel.Missing ? "" : CelLibrary.functionOf(node);
    return operator.isEmpty() ? CelKind.DYN : apply(node, operator, operands);
  }

  private List<CelKind> kindsOf(List<Cel> nodes) {
    List<CelKind> kinds = new ArrayList<>();
    for (Cel node : nodes) {
      kinds.add(kindOf(node));
    }
    return kinds;
  }

  /** The common kind of each column, where the nodes are read in rows. */
  private List<CelKind> joined(List<Cel> nodes, int columns) {
    List<CelKind> kinds = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      CelKind kind = kindOf(nodes.get(i));
      if (i < columns) {
        kinds.add(kind);
      } else {
        kinds.set(i % columns, bindings.join(kinds.get(i % columns), kind));
      }
    }
    while (kinds.size() < columns) {
      kinds.add(bindings.newVariable());
    }
    return kinds;
  }

  private CelKind name(Cel.Name node) {
    CelKind kind = locals.getOrDefault(node.name(), variables.get(node.name()));
    if (kind == null) {
      return CelLibrary.typeNamed(node) != null ? CelKind.TYPE : refuse(node, List.of());
    }
    // cel-go looks any name that holds a type up among the types' own names.
    return bindings.known(kind) == CelKind.TYPE ? refuse(node, List.of(kind)) : kind;
  }

  private CelKind select(Cel.Select node) {
    if (CelLibrary.typeNamed(node) != null) {
      return CelKind.TYPE;
    }
    CelKind owner = bindings.known(kindOf(node.target()));
    return owner.isMap() || widensToDyn(owner) ? owner.items() : refuse(node, List.of(owner));
  }

  private boolean widensToDyn(CelKind kind) {
    return kind == CelKind.DYN || (kind.isVariable() && bindings.match(CelKind.DYN, kind));
  }

  private CelKind index(Cel.Index node, List<CelKind> operands) {
    Cel key = node.key().bare();
    boolean unusable =
        key instanceof Cel.Literal literal
            ? literal.kind() == Cel.Kind.NULL || literal.kind() == Cel.Kind.BYTES
            : operands.get(1) == CelKind.TYPE && CelLibrary.typeNamed(key) != null;
    if (unusable) {
      return refuse(node, operands);
    }
    CelKind kind = apply(node, Overloads.INDEX, operands);
    if (kind.isVariable() && !guesses) {
      return CelKind.DYN;
    } else if (kind.isVariable()) {
      openReads.put(node, kind);
    }
    return kind;
  }

  private CelKind call(Cel.Call call) {
    List<Cel> arguments = call.arguments();
    Cel target = call.target();
    if (CelLibrary.isHas(call)) {
      kindOf(arguments.get(0));
      return arguments.get(0).bare() instanceof Cel.Select ? CelKind.BOOL : refuse(call, List.of());
    }
    if (target != null
        && CelLibrary.isComprehension(call)
        && arguments.get(0).bare() instanceof Cel.Name variable) {
      return macro(call, bindings.known(kindOf(target)), variable.name());
    }
    // The arguments come before the receiver, which shows if one of them holds a macro.
    List<CelKind> operands = kindsOf(arguments);
    if (target != null) {
      operands.add(0, kindOf(target));
    }
    return apply(call, call.name(), operands);
  }

  private CelKind macro(Cel.Call call, CelKind range, String variable) {
    if (!range.isList() && !range.isMap() && !widensToDyn(range)) {
      refuse(call, List.of(range));
    }
    mixesNumbers = true;
    CelKind item = range.isMap() ? range.keys() : range.items();
    CelKind shadowed = locals.put(variable, item);
    List<Cel> body = call.arguments().subList(1, call.arguments().size());
    List<CelKind> kinds = kindsOf(body);
    if (shadowed == null) {
      locals.remove(variable);
    } else {
      locals.put(variable, shadowed);
    }
    boolean maps = call.name().equals("map");
    CelKind result = CelKind.BOOL;
    if (maps || call.name().equals("filter")) {
      result = CelKind.list(maps ? kinds.get(kinds.size() - 1) : item);
    }
    if (!maps || body.size() == 2) {
      requireBool(body.get(0), kinds.get(0));
    }
    return bindings.known(result);
  }

  private void requireBool(Cel test, CelKind kind) {
    if (!bindings.match(kind, CelKind.BOOL)) {
      refusedTests.put(test, bindings.closed(kind));
    }
  }

  private CelKind apply(Cel node, String function, List<CelKind> operands) {
    Overloads.Match match =
        Overloads.resolve(
            function, CelLibrary.isMethodCall(node), operands, bindings, mixesNumbers);
    if (match == null) {
      return refuse(node, operands);
    }
    if (match.only() != null) {
      overloads.put(node, match.only());
    }
    return match.result();
  }

  /** What is refused counts as {@code dyn}, so that it brings no second refusal. */
  private CelKind refuse(Cel node, List<CelKind> operands) {
    List<CelKind> kinds = new ArrayList<>();
    for (CelKind operand : operands) {
      kinds.add(bindings.closed(operand));
    }
    refusals.put(node, List.copyOf(kinds));
    return CelKind.DYN;
  }
}
