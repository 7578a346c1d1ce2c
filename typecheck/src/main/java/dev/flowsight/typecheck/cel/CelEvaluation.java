package dev.flowsight.typecheck.cel;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation of a compiled expression. It walks the tree itself, because what fails in cel-go
 * depends on the compiler's choices, on where a list came from and on the cost so far. {@link
 * ScalarFunctions} does the computing.
 */
final class CelEvaluation {
  private final CelCompilation compilation;
  private final Map<String, Object> variables = new HashMap<>();
  private final CelCost cost = new CelCost();

  CelEvaluation(CelCompilation compilation, Map<String, ? extends @Nullable Object> variables) {
    this.compilation = compilation;
    variables.forEach((name, value) -> this.variables.put(name, CelValues.of(value)));
  }

  Object valueOf(Cel written) throws CelFailure {
    Cel node = written.bare();
    Cel start = node;
    while (start instanceof Cel.Select || start instanceof Cel.Index) {
      start = start.children().get(0).bare();
    }
    // A path pays once for its start, unless that is a choice between paths.
    boolean path =
        start instanceof Cel.Name
            || (node instanceof Cel.Call call && CelLibrary.isHas(call))
            || (start != node && !(start instanceof Cel.Conditional));
    if (path && CelLibrary.typeNamed(node) == null) {
      cost.add(CelCost.READ);
    }
    return partOfPath(node);
  }

  private Object partOfPath(Cel written) throws CelFailure {
    Cel node = written.bare();
    if (node instanceof Cel.Name name && variables.containsKey(name.name())) {
      return variables.get(name.name());
    }
    CelKind type = CelLibrary.typeNamed(node);
    if (type != null) {
      return type;
    } else if (node instanceof Cel.Name name) {
      throw CelFailure.missingKey(name.name());
    } else if (node instanceof Cel.Literal literal) {
      return CelValues.ofLiteral(literal);
    } else if (node instanceof Cel.Select select) {
      return read(partOfPath(select.target()), select.field());
    } else if (node instanceof Cel.Index index) {
      return read(partOfPath(index.target()), partOfPath(index.key()));
    } else if (node instanceof Cel.Conditional choice) {
      return partOfPath(holds(choice.test()) ? choice.then() : choice.otherwise());
    } else if (node instanceof Cel.ListOf) {
      cost.add(CelCost.NEW_LIST);
      return new BuiltList(valuesOf(node.children()));
    } else if (node instanceof Cel.MapOf) {
      return map(valuesOf(node.children()));
    } else if (node instanceof Cel.Call call && CelLibrary.isHas(call)) {
      Cel.Select field = (Cel.Select) call.arguments().get(0).bare();
      cost.add(CelCost.READ);
      return CelValues.read(partOfPath(field.target()), field.field()) != null;
    } else if (node instanceof Cel.Call call && CelLibrary.isComprehension(call)) {
      return macro(call);
    }
    String function = CelLibrary.functionOf(node);
    if (function.equals("&&") || function.equals("||")) {
      Verdict verdict = new Verdict(function.equals("||"));
      return verdict.isDecidedBy(node.children().get(0))
              || verdict.isDecidedBy(node.children().get(1))
          ? verdict.deciding
          : verdict.otherwise();
    }
    return apply(node, valuesOf(node.children()));
  }

  private List<Object> valuesOf(List<Cel> nodes) throws CelFailure {
    List<Object> values = new ArrayList<>();
    for (Cel node : nodes) {
      values.add(valueOf(node));
    }
    return values;
  }

  private Object read(Object owner, Object key) throws CelFailure {
    cost.add(CelCost.READ);
    Object value = CelValues.read(owner, key);
    if (value == null) {
      throw CelFailure.missingKey(key);
    }
    return value;
  }

  private Map<Object, Object> map(List<Object> keysAndValues) throws CelFailure {
    cost.add(CelCost.NEW_MAP);
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.size(); i += 2) {
      map.put(keysAndValues.get(i), keysAndValues.get(i + 1));
    }
    return map;
  }

  private boolean holds(Cel test) throws CelFailure {
    Object value = valueOf(test);
    if (value instanceof Boolean bool) {
      return bool;
    }
    throw new CelFailure("a test must be a bool, but is " + CelValues.kindOf(value).phrase());
  }

  private Object apply(Cel call, List<Object> operands) throws CelFailure {
    cost.addCall(call, compilation.overload(call), operands);
    String function = CelLibrary.functionOf(call);
    Object first = operands.get(0);
    Object last = operands.get(operands.size() - 1);
    if (function.equals("==") || function.equals("!=")) {
      return CelValues.equal(first, last) == function.equals("==");
    }
    requireOverload(call, operands.stream().map(CelValues::kindOf).toList());
    if (first instanceof List<?> left && last instanceof List<?> right && function.equals("+")) {
      return CelValues.concatenate(left, right);
    }
    return switch (function) {
      case "in" -> CelValues.isIn(first, last);
      case "size" -> CelValues.size(first);
      case "type" -> CelValues.kindOf(first);
      case "dyn" -> first;
      default -> ScalarFunctions.apply(call, operands);
    };
  }

  private void requireOverload(Cel call, List<CelKind> kinds) throws CelFailure {
    String name =
        call instanceof Cel.Call named
            ? named.name() + "()"
            : Spelling.quote(CelLibrary.functionOf(call));
    String given = kinds.stream().map(CelKind::phrase).collect(Collectors.joining(" and "));
    if (Overloads.inRun(call, kinds).isEmpty()) {
      throw new CelFailure(name + " cannot take " + given);
    }
    CelKind required = call instanceof Cel.Call named ? compilation.requiredOperand(named) : null;
    if (required != null && required != kinds.get(0)) {
      throw new CelFailure(
          "zenflow compiles this %s for %s, so it cannot take %s; put dyn() around the value"
              .formatted(name, required.phrase(), given));
    }
  }

  private Object macro(Cel.Call call) throws CelFailure {
    Object range = valueOf(Objects.requireNonNull(call.target()));
    if (!(range instanceof List || range instanceof Map)) {
      throw new CelFailure(
          call.name() + "() needs a list or a map, but has " + CelValues.kindOf(range).phrase());
    }
    Collection<?> items = range instanceof Map<?, ?> map ? map.keySet() : (List<?>) range;
    String variable = ((Cel.Name) call.arguments().get(0).bare()).name();
    Object shadowed = variables.get(variable);
    try {
      cost.add(CelCost.READ);
      return call.name().equals("all") || call.name().equals("exists")
          ? search(call, variable, items)
          : collect(call, variable, items);
    } finally {
      variables.compute(variable, (name, item) -> shadowed);
    }
  }

  private boolean search(Cel.Call call, String variable, Collection<?> items) throws CelFailure {
    Verdict verdict = new Verdict(call.name().equals("exists"));
    boolean decided = false;
    for (Object item : items) {
      // Each round first asks whether to go on, and then reads the answer so far.
      cost.add(CelCost.READ + CelCost.CALL * (verdict.deciding ? 2L : 1L));
      if (decided) {
        break;
      }
      cost.add(CelCost.READ);
      variables.put(variable, CelValues.of(item));
      decided = verdict.isDecidedBy(call.arguments().get(1));
    }
    return decided ? verdict.deciding : verdict.otherwise();
  }

  /** {@code filter}, {@code map} and {@code exists_one}, which visit every item come what may. */
  private Object collect(Cel.Call call, String variable, Collection<?> items) throws CelFailure {
    List<Cel> arguments = call.arguments();
    boolean counts = call.name().equals("exists_one");
    boolean maps = call.name().equals("map");
    Cel yielded = arguments.get(maps ? arguments.size() - 1 : 0);
    cost.add(counts ? CelCost.CALL : CelCost.NEW_LIST);
    List<Object> kept = new ArrayList<>();
    CelFailure failure = null;
    for (Object item : items) {
      variables.put(variable, CelValues.of(item));
      boolean passed = maps && arguments.size() == 2;
      try {
        passed = passed || holds(arguments.get(1));
        if (passed) {
          cost.add(CelCost.READ + CelCost.CALL + (counts ? 0 : CelCost.NEW_LIST));
          kept.add(counts ? passed : valueOf(yielded));
        }
      } catch (CelFailure e) {
        cost.requireWithinLimit();
        // The failure of a test replaces an earlier one, and that of a value does not.
        failure = passed && failure != null ? failure : e;
      }
    }
    if (failure != null) {
      throw failure;
    }
    return counts ? (Object) (kept.size() == 1) : new BuiltList(kept);
  }

  /** Tests of which one can decide the whole, and so hide the failure of another. */
  private final class Verdict {
    private final boolean deciding;
    private @Nullable CelFailure firstFailure;

    Verdict(boolean deciding) {
      this.deciding = deciding;
    }

    boolean isDecidedBy(Cel test) throws CelFailure {
      try {
        return holds(test) == deciding;
      } catch (CelFailure e) {
        cost.requireWithinLimit();
        firstFailure = firstFailure == null ? e : firstFailure;
        return false;
      }
    }

    /** The answer if no test has decided it. */
    boolean otherwise() throws CelFailure {
      if (firstFailure != null) {
        throw firstFailure;
      }
      return !deciding;
    }
  }
}
