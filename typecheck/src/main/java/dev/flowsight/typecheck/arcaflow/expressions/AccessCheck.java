package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowNaming;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.MemberCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Types {@code .name} and {@code [key]}. Objects take only the dot; lists and maps only brackets.
 */
final class AccessCheck {
  private final ExpressionSource source;

  AccessCheck(ExpressionSource source) {
    this.source = source;
  }

  static boolean isWordCharacter(char c) {
    return c == '_' || (c < 128 && Character.isLetterOrDigit(c));
  }

  /** The declared name that starts at {@code range} and goes on with a hyphen, if there is one. */
  Optional<String> hyphenatedName(Span range, Predicate<String> declared) {
    String text = source.scalar().text();
    String found = null;
    int end = range.end();
    for (int words = 0; words < 16 && text.startsWith("-", end); words++) {
      end++;
      while (end < text.length() && isWordCharacter(text.charAt(end))) {
        end++;
      }
      String name = text.substring(range.start(), end);
      found = declared.test(name) ? name : found;
    }
    return Optional.ofNullable(found);
  }

  /** Completes and describes, but reports nothing. */
  Type fieldWithoutFindings(Type owner, Expression.Member member) {
    source.token(member.nameSpan(), Token.Kind.PROPERTY);
    return MemberCheck.select(
        source.lower(),
        withNameableFields(owner, member),
        "",
        member.name(),
        source.inFile(member.nameSpan()),
        null);
  }

  Type field(Type owner, Expression.Member member) {
    Type type = Types.resolve(owner);
    String name = member.name();
    Span range = member.nameSpan();
    source.token(range, Token.Kind.PROPERTY);
    if (type instanceof Type.MapOf || type == Type.ANY) {
      return dotOnMap(type, member);
    } else if (type instanceof Type.OneOf) {
      source.report(
          source
              .error(
                  Code.UNKNOWN_FIELD,
                  range,
                  "a one-of has no fields that can be named, not even its discriminator")
              .withHelp("pass it whole"));
      return Type.UNKNOWN;
    }
    Map<String, Field> fields = Types.fields(type);
    Optional<String> longer = hyphenatedName(range, fields::containsKey);
    if (longer.isPresent()) {
      var whole = new Span(range.start(), range.start() + longer.get().length());
      MemberCheck.mention(
          source.lower(), Objects.requireNonNull(fields.get(longer.get())), source.inFile(whole));
      source.report(
          source
              .error(
                  Code.UNREACHABLE_NAME,
                  whole,
                  "\"-\" is always minus, so "
                      + Spelling.quote(longer.get())
                      + " cannot be named in an expression")
              .withHelp("rename it, or pass the object that holds it"));
      source.mute();
      return Type.UNKNOWN;
    }
    String subject = fields.containsKey(name) ? "" : subject(member.target());
    Type found =
        MemberCheck.select(
            source.lower(),
            withNameableFields(owner, member),
            subject,
            name,
            source.inFile(range),
            source.isMuted() ? null : Severity.ERROR);
    if (type instanceof Type.Struct struct
        && struct.rest() == null
        && !fields.containsKey(name)
        && source.scalar().text().startsWith("-", range.end())) {
      source.mute();
    }
    return found;
  }

  Type item(Type owner, Typed key, Expression.Index index) {
    Type type = Types.resolve(owner);
    if (startsBare(index.key()) && key.type() != Type.UNKNOWN) {
      Span range = index.key().bare().span();
      source.report(
          source
              .error(
                  Code.ENGINE_DEFECT,
                  range,
                  "in brackets, the engine looks this path up inside the indexed value, and crashes")
              .withFix(source.wrap(range, "$.", "", true)));
    }
    if (Types.isVague(type)) {
      return type;
    } else if (type instanceof Type.ListOf list) {
      checkKey(key, Type.integer(), index, "a list's index");
      return list.items();
    } else if (type instanceof Type.MapOf map) {
      checkKey(key, map.keys(), index, "this map's key");
      new RuntimeValueCheck(source).mapKey(index, map);
      return map.values();
    }
    Span brackets = new Span(index.target().span().end(), index.span().end());
    Finding finding =
        source.error(
            Code.TYPE_MISMATCH, brackets, TypeNames.of(type) + " cannot be indexed with brackets");
    if (type instanceof Type.Struct && key.constant() instanceof String name) {
      finding =
          ArcaflowNaming.IDENTIFIERS.allows(name)
              ? finding.withFix(source.replace(brackets, "." + name, true))
              : finding.withHelp(
                  "a field with such a name cannot be reached; rename it, or pass the object that holds it");
    }
    source.report(finding);
    return Type.UNKNOWN;
  }

  /** {@code $.steps["a"]} is one fault, not also a path that stops short. */
  boolean refusesBracketsOnSteps(Expression.Index index) {
    List<String> names = ResultDependency.pathNames(index.target());
    boolean early =
        index.target() instanceof Expression.Root
            || (!names.isEmpty() && names.size() < 3 && names.get(0).equals("steps"));
    if (early) {
      Object key = index.key() instanceof Expression.Literal literal ? literal.value() : null;
      item(StepType.SOME_OBJECT, new Typed(Type.UNKNOWN, key), index);
    }
    return early;
  }

  private Type dotOnMap(Type type, Expression.Member member) {
    Optional<String> longer =
        hyphenatedName(
            member.nameSpan(),
            name ->
                Character.isLetter(
                    name.charAt(name.lastIndexOf('-') + (name.endsWith("-") ? 0 : 1))));
    if (type == Type.ANY && longer.isEmpty()) {
      return type;
    }
    String name = longer.orElse(member.name());
    var range = new Span(member.target().span().end(), member.nameSpan().start() + name.length());
    Finding finding =
        type == Type.ANY
            ? source.error(
                Code.UNREACHABLE_NAME, range, "\"-\" is always minus, so this key needs brackets")
            : source.error(
                Code.TYPE_MISMATCH, range, "a map's keys are read with brackets, not with a dot");
    source.report(finding.withFix(source.replace(range, "[\"" + name + "\"]", true)));
    if (longer.isPresent()) {
      source.mute();
    }
    return type instanceof Type.MapOf map ? map.values() : Type.UNKNOWN;
  }

  private void checkKey(Typed key, Type wanted, Expression.Index index, String what) {
    Span range = index.key().span();
    if (source.isCursorOn(range)) {
      source.lower().cursor().expect(source.inFile(range), wanted);
    }
    if (key.resolved() != Type.UNKNOWN
        && wanted != Type.UNKNOWN
        && key.resolved().getClass() != wanted.getClass()) {
      Finding finding =
          source.error(
              Code.TYPE_MISMATCH,
              range,
              what + " is " + TypeNames.of(wanted) + ", not " + TypeNames.of(key.type()));
      source.report(ConversionFixes.offer(finding, source, index.key(), key, wanted));
    }
  }

  /** Completion leaves out the fields whose names an expression cannot hold. */
  private Type withNameableFields(Type owner, Expression.Member member) {
    if (!source.isCursorOn(member.nameSpan())
        || !(Types.resolve(owner) instanceof Type.Struct struct)) {
      return owner;
    }
    List<Field> fields =
        struct.fields().values().stream()
            .filter(field -> ArcaflowNaming.IDENTIFIERS.allows(field.name()))
            .toList();
    return Type.struct(struct.id(), fields).withRest(struct.rest());
  }

  private String subject(Expression target) {
    String text = source.text(target.span());
    return text.length() > 80 || text.contains("\n") ? "this value" : text;
  }

  private static boolean startsBare(Expression key) {
    Expression at = key.bare();
    while (at instanceof Expression.Member || at instanceof Expression.Index) {
      at = at.children().get(0);
    }
    return at instanceof Expression.Name;
  }
}
