package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.arcaflow.context.RuntimeValue;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the values that have the right type at load, and on which the engine crashes in a run. */
final class RuntimeValueCheck {
  private final ExpressionSource source;
  private final RuntimeValues values;

  RuntimeValueCheck(ExpressionSource source) {
    this.source = source;
    this.values = new RuntimeValues(source.context());
  }

  /**
   * Checks a value that is about to be computed with.
   *
   * @param beside the operator's other operand, if there is one
   */
  void operand(Expression node, Typed typed, @Nullable Expression beside) {
    Type declared = base(typed.type());
    if (!Scalars.isScalar(declared)) {
      return;
    }
    RuntimeValue value = values.of(node);
    Type actual = typeOf(value);
    if (Scalars.isScalar(actual) && actual.getClass() != declared.getClass()) {
      // Two values that are wrong in the same way may give a result, though not the one meant.
      Type other = beside == null ? Type.UNKNOWN : typeOf(values.of(beside));
      boolean alike = other != Type.UNKNOWN && other.getClass() == actual.getClass();
      unconverted(node, value, declared, alike ? Severity.WARNING : Severity.ERROR);
    } else if (actual instanceof Type.Int && isFromPlugin(value)) {
      // The engine decodes it as unsigned, which no operator, function or bracket takes.
      source.report(
          Finding.warning(
                  Code.ENGINE_DEFECT,
                  source.inFile(node.span()),
                  "the engine crashes when it computes with an integer that a plugin returned, unless it is negative")
              .withHelp(
                  "pass it on as it is; inside a foreach sub-workflow, an input can be computed with"));
    }
  }

  void mapKey(Expression.Index index, Type.MapOf map) {
    List<String> names = ResultDependency.pathNames(index.target().bare());
    boolean failedItems =
        names.size() > 2
            && names.get(0).equals("steps")
            && names.get(2).equals("failed")
            && !names.contains("errors");
    if (map.keys() instanceof Type.Int
        && (failedItems || isFromPlugin(values.of(index.target())))) {
      source.report(
          Finding.warning(
              Code.ENGINE_DEFECT,
              source.inFile(index.key().span()),
              "the engine crashes when it looks up an integer key in a map that a step returned"));
    }
  }

  /** Checks that a declared field is there, after a bracket or a call. */
  void field(Expression.Member member, Type owner) {
    String name = member.name();
    if (!Types.fields(owner).containsKey(name)) {
      return;
    }
    RuntimeValue value = values.of(member.target());
    Span span = source.inFile(member.nameSpan());
    if (value instanceof RuntimeValue.Fields given && !given.fields().containsKey(name)) {
      source.report(
          Finding.error(
                  Code.ENGINE_DEFECT,
                  span,
                  "the sub-workflow does not give "
                      + Spelling.quote(name)
                      + ", so the engine crashes here")
              .withHelp("its type only declares the field, and no default is filled in"));
    } else if (value instanceof RuntimeValue.Fields given && given.optional().contains(name)) {
      source.report(
          Finding.warning(
                  Code.OPTIONAL_INPUT,
                  span,
                  "the sub-workflow may leave "
                      + Spelling.quote(name)
                      + " out, and a run without it crashes here")
              .withHelp("pass the object that holds it; !wait-optional does not cover fields"));
    } else if (value instanceof RuntimeValue.OfType some
        && some.source() == RuntimeValue.Source.INPUT) {
      inputField(Types.fields(some.type()).get(name), span);
    }
  }

  void inputField(@Nullable Field field, Span span) {
    if (field != null
        && !field.required()
        && field.defaultText() == null
        && !source.context().input().damaged()) {
      source.report(
          Finding.warning(
                  Code.OPTIONAL_INPUT,
                  span,
                  Spelling.quote(field.name())
                      + " is optional and has no default, so a run without it crashes here")
              .withHelp(
                  "give it a default or make it required; !wait-optional does not cover inputs"));
    }
  }

  private void unconverted(Expression node, RuntimeValue value, Type declared, Severity severity) {
    boolean literal = value instanceof RuntimeValue.Literal;
    String actual =
        value instanceof RuntimeValue.Literal written
            ? "the text " + Spelling.quote(written.text())
            : TypeNames.of(typeOf(value));
    source.report(
        Finding.of(
                severity,
                Code.ENGINE_DEFECT,
                source.inFile(node.span()),
                "this is declared as "
                    + TypeNames.of(declared)
                    + ", but the sub-workflow gives "
                    + actual
                    + ", which the engine does not convert")
            .withHelp(
                literal
                    ? "write the value with !expr in the sub-workflow's output"
                    : "convert the value in the sub-workflow's output"));
  }

  private static boolean isFromPlugin(RuntimeValue value) {
    return value instanceof RuntimeValue.OfType some && some.source() == RuntimeValue.Source.PLUGIN;
  }

  private static Type typeOf(RuntimeValue value) {
    return value instanceof RuntimeValue.OfType some
        ? base(some.type())
        : value instanceof RuntimeValue.Literal ? Type.text() : Type.UNKNOWN;
  }

  /** What stands for the type in a run, where an enum is its base and a pattern is text. */
  private static Type base(Type type) {
    Type resolved = Types.resolve(type);
    return resolved instanceof Type.Choice choice
        ? choice.base()
        : resolved == Type.PATTERN ? Type.text() : resolved;
  }
}
