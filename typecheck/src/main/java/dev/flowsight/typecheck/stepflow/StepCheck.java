package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Inlay;
import dev.flowsight.typecheck.model.Link;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import dev.flowsight.typecheck.stepflow.keys.FlowKeys;
import dev.flowsight.typecheck.stepflow.syntax.Declared;
import dev.flowsight.typecheck.stepflow.syntax.ErrorPolicy;
import dev.flowsight.typecheck.stepflow.syntax.Form;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Assignability;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.List;

/** Lowers one step, and works out the type of its result. */
final class StepCheck {
  private final FlowScope scope;
  private final FileContext file;
  private final Lowering lower;
  private final Grammar grammar;
  private final Node step;
  private final String slot;
  private final SymbolId id;
  private final ErrorPolicy policy;
  private final ValueCheck values;

  StepCheck(FlowScope scope, Node step, String slot) {
    this.scope = scope;
    this.file = scope.file;
    this.lower = file.lower();
    this.grammar = file.grammar();
    this.step = step;
    this.slot = slot;
    this.id = scope.id(SymbolId.Kind.STEP, step.text("id").orElse(""));
    this.policy = ErrorPolicy.of(step, grammar);
    this.values = new ValueCheck(scope, id, slot);
  }

  Result check() {
    FlowKeys keys = file.keys();
    Node written = step.get("component").orElse(null);
    boolean computed = written != null && grammar.form(written) != Form.DATA;
    new StructureCheck(
            lower,
            scope.reading(step),
            (value, expected, owner) ->
                (computed && value == written)
                    || expected == keys.onError()
                    || SchemaCheck.handles(scope, value, expected, owner))
        .checkRoot(step, keys.step());
    new IgnoredKeys(scope, step).hintDocumented(keys.step(), file.upstreamKeys().step());
    SchemaCheck.hintEnforced(scope, step);
    Component component = Component.UNKNOWN;
    if (computed && written != null) {
      computedComponent(written);
    } else if (written instanceof Scalar path && !path.broken()) {
      component = component(path);
    }
    grammar.skip(step).ifPresent(this::skip);
    Result result = call(component);
    Declared.Plain schema =
        Declared.keyed(step, grammar, "output")
            .map(Declared::plain)
            .orElseGet(() -> scope.resultSchema(id.name()));
    if (Types.isVague(result.type()) && schema.schema() != null) {
      result = Result.of(schema.listedType(), false);
    }
    result = new PolicyCheck(scope, step, policy, component).check(values, schema, result);
    declare(result.type());
    return result;
  }

  private void declare(Type type) {
    Scalar name =
        step.scalar("id").filter(scalar -> !scalar.broken() && !scalar.isNull()).orElse(null);
    if (name == null) {
      lower.add(new Gap(SymbolId.Kind.STEP, scope.name, step.span()));
      return;
    }
    if (name.text().isBlank()) {
      lower.add(Finding.error(Code.INVALID_VALUE, name.span(), "a step's id cannot be blank"));
    }
    String help =
        step.text("description")
            .or(() -> step.get("metadata").flatMap(data -> data.text("description")))
            .orElse("");
    lower.add(
        Symbol.of(id, name.textSpan(), step.span(), type)
            .described(step.text("component").orElse(""), help)
            .opening(values.imported()));
    if (!Types.isVague(type)) {
      lower.add(new Inlay(name.span(), type));
    }
  }

  private void computedComponent(Node written) {
    Span key = step.entry("component").orElseThrow().nameSpan();
    if (grammar.documented()) {
      lower.add(
          FileContext.documentedOnly(
              key, "upstream refuses a component that is not written as text"));
    } else {
      lower.add(
          Finding.error(
                  Code.TYPE_MISMATCH,
                  key,
                  "a component cannot be computed: it is a path such as /builtin/put_blob")
              .withHelp(
                  "only the published docs allow it; flowsight accepts it with --as-documented"));
    }
    new ValueCheck(scope, id, slot).check(written, Type.text(), key, Severity.ERROR);
  }

  private Component component(Scalar path) {
    Span span = path.textSpan();
    lower.cursor().offer(span, this::candidates);
    if (path.isNull()) {
      return Component.UNKNOWN;
    }
    if (!path.text().startsWith("/") && grammar.generation() != Generation.EARLY) {
      Finding finding =
          Finding.error(Code.INVALID_VALUE, span, "a component's path starts with \"/\"");
      for (String guess :
          List.of("/builtin/" + path.text(), "/" + path.text().replace("://", "/"))) {
        Component known = file.components().at(guess);
        if (known.fault() == null
            && !known.equals(Component.UNKNOWN)
            && !known.equals(Component.UNFETCHED)) {
          finding = finding.suggesting(Spelling.Guess.meant(guess));
          break;
        }
      }
      lower.add(finding);
      return Component.UNKNOWN;
    }
    Component component = file.components().at(path.text());
    Component.Fault fault = component.fault();
    if (fault != null) {
      lower.add(
          Finding.of(fault.severity(), fault.code(), span, fault.message())
              .suggesting(path.text(), fault.near()));
    } else if (component.equals(Component.UNFETCHED)) {
      lower.add(
          Unchecked.withoutSchema("component", path.text(), "no schema is stored for it", span));
      lower.add(
          Finding.hint(
                  Code.MISSING_SCHEMA,
                  span,
                  "no schema is stored for this component, so its input and result go unchecked")
              .withHelp("\"flowsight schema fetch\" stores it"));
    } else if (!component.equals(Component.UNKNOWN)) {
      lower.cursor().describe(span, path.text() + " input", component.input(), component.help());
    } else if (!path.broken()) {
      lower.add(file.components().unchecked(path.text(), span));
    }
    if (component.declared() != null) {
      lower.add(new Link(span, component.declared()));
    }
    return component;
  }

  private List<Candidate> candidates() {
    List<Candidate> candidates = new ArrayList<>();
    file.components()
        .known()
        .forEach(
            (path, help) ->
                candidates.add(Candidate.of(Candidate.Kind.VALUE, path, Type.text(), help)));
    return candidates;
  }

  private void skip(Entry entry) {
    Node condition = entry.value();
    Type type = new ValueCheck(scope, id, slot).condition(condition, entry.key().span());
    boolean nested = grammar.form(condition) == Form.DATA && !(condition instanceof Scalar);
    boolean word =
        condition instanceof Scalar scalar
            && PlainValues.scalar(scalar) instanceof String text
            && !text.isEmpty();
    Type read = Types.resolve(type);
    if ((nested || word || read instanceof Type.Struct || read instanceof Type.ListOf)
        && !condition.broken()) {
      String help =
          nested || word
              ? "it is one reference or constant; there are no operators, and references further inside are not evaluated"
              : "add a path to the field that decides";
      lower.add(
          Finding.warning(
                  Code.INVALID_VALUE,
                  entry.nameSpan(),
                  "this condition is "
                      + Types.phrase(type)
                      + ", which is always true, so the step never runs")
              .withHelp(help));
    }
  }

  /** Checks the input against the component, and types the result. */
  private Result call(Component component) {
    Entry entry = step.entry("input").orElse(null);
    Builtin builtin = component.builtin();
    Declared.Plain declared =
        Declared.keyed(step, grammar, "input").map(Declared::plain).orElse(Declared.Plain.NONE);
    boolean own =
        Types.isVague(component.input())
            || (builtin == null && declared.schema() != null && grammar.documented());
    Type expected = own ? declared.type() : component.input();
    boolean enforced = own ? grammar.documented() : component.enforced();
    // A failure that the step turns into a default is part of what the author planned for.
    boolean absorbed =
        policy.catchesAll()
            && (policy.action() == ErrorPolicy.Action.USE_DEFAULT
                || policy.action() == ErrorPolicy.Action.SKIP);
    Severity severity = enforced && !absorbed ? Severity.ERROR : Severity.WARNING;
    if (entry == null) {
      if (!step.broken()
          && step.entries().stream()
              .allMatch(other -> file.keys().step().fields().containsKey(other.name()))
          && Assignability.mismatch(Type.NULL, expected).isPresent()
          && enforced) {
        lower.add(
            Finding.of(
                severity,
                Code.MISSING_KEY,
                step.entry("component").map(Entry::nameSpan).orElse(StructureCheck.head(step)),
                "the key \"input\" is missing; this component needs "
                    + Types.name(
                        expected instanceof Type.Struct struct
                            ? Type.struct("", List.copyOf(struct.fields().values()))
                            : expected)));
      }
      return builtin == null
          ? Result.of(component.result(), true)
          : Result.of(
              builtin.result(
                  grammar.generation(), builtin == Builtin.NOOP ? Type.NULL : Type.UNKNOWN),
              true);
    }
    if (builtin != null) {
      return new BuiltinCall(scope, step, entry, values).check(builtin, expected, severity);
    }
    values.check(entry.value(), expected, entry.key().span(), severity);
    return Result.of(component.result(), true);
  }
}
