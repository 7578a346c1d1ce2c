package dev.flowsight.typecheck.stepflow.expressions;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.structure.MemberCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows a reference's path through a type. {@code severity} is how bad it is to find nothing. */
record PathCheck(FileContext file, FlowReference ref, Severity severity) {
  Type walk(Type owner, String subject) {
    Scalar text = ref.pathText();
    if (text == null) {
      return owner;
    }
    Lowering lower = file.lower();
    JsonPath path = ref.path();
    boolean named = path.moves().size() > ref.moves().size();
    if (text.isNull() || text.text().isEmpty()) {
      if (ref.source() != FlowReference.Source.VARIABLE) {
        lower
            .cursor()
            .offer(text.textSpan(), () -> MemberCheck.candidates(Types.fields(owner).values()));
      }
      return owner;
    }
    for (SyntaxError error : path.errors()) {
      lower.add(Finding.error(Code.INVALID_PATH, text.spanOf(error.span()), error.message()));
    }
    if (!path.bare()) {
      int root = text.text().indexOf('$');
      lower.add(new Token(text.spanOf(new Span(root, root + 1)), Token.Kind.VARIABLE));
    } else if (looksDotted(text.text())
        && (file.grammar().documented() || !Types.fields(owner).containsKey(text.text()))) {
      if (file.grammar().documented()) {
        lower.add(
            DocsOnly.accepted(text.textSpan(), "upstream reads a path without \"$\" as one key")
                .withFix(file.docsFixes().rootedPath(text)));
      } else {
        return dotted(text, owner, subject, named);
      }
    }
    List<JsonPath.Part> parts = path.parts();
    Type type =
        follow(
            text,
            named ? parts.subList(parts.indexOf(path.moves().get(0)) + 1, parts.size()) : parts,
            owner,
            subject,
            text.broken() ? null : severity);
    return path.errors().isEmpty() ? type : Type.UNKNOWN;
  }

  private static boolean looksDotted(String text) {
    return text.indexOf('.') >= 0 || text.indexOf('[') >= 0;
  }

  private Type dotted(Scalar text, Type owner, String subject, boolean named) {
    JsonPath meant = JsonPath.parseDotted(text.text());
    boolean closed =
        Types.resolve(owner) instanceof Type.ListOf
            || (Types.resolve(owner) instanceof Type.Struct struct && struct.rest() == null);
    Finding finding =
        Finding.of(
            closed ? severity : Severity.WARNING,
            Code.DOTTED_PATH,
            text.textSpan(),
            "without \"$\" this is one key named " + Spelling.quote(text.text()));
    boolean fixable = meant.errors().isEmpty() && file.grammar().generation() != Generation.EARLY;
    // A value of which little is known may well have a key such as "notes.txt".
    boolean certain = closed || Types.fields(owner).containsKey(text.text().split("[.\\[]", -1)[0]);
    file.lower()
        .add(
            fixable
                ? finding.withFix(file.docsFixes().rootedPath(text).withCertain(certain))
                : finding);
    if (!named) {
      follow(text, meant.parts(), owner, subject, null);
    }
    return Type.UNKNOWN;
  }

  private Type follow(
      Scalar text,
      List<JsonPath.Part> parts,
      Type owner,
      String subject,
      @Nullable Severity ifMissing) {
    Lowering lower = file.lower();
    Type type = owner;
    String name = subject;
    for (JsonPath.Part part : parts) {
      Span span = text.spanOf(part.span());
      if (!(part instanceof JsonPath.Key key)) {
        lower.add(new Token(span, Token.Kind.NUMBER));
        type = MemberCheck.item(lower, type, name, span, ifMissing);
        lower.cursor().describe(span, "", type, "");
        name = "this item";
      } else if (key.name().isEmpty() && !key.quoted()) {
        MemberCheck.select(lower, type, name, "", span, null);
      } else {
        lower.add(new Token(span, Token.Kind.PROPERTY));
        if (key.name().equals("*") && !key.quoted() && !ref.path().bare() && Types.isVague(type)) {
          lower.add(
              Finding.warning(
                  Code.INVALID_PATH, span, "a path has no wildcards: this is a key named \"*\""));
        }
        type = MemberCheck.select(lower, type, name, key.name(), span, ifMissing);
        name = Spelling.quote(key.name());
      }
    }
    return type;
  }
}
