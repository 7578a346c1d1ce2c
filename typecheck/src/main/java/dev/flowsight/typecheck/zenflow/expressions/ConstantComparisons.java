package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.cel.CelKind;
import dev.flowsight.typecheck.lowering.Cursor;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.zenflow.keys.ZenflowRole;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Comparisons that run without an error, but can have only one outcome. */
final class ConstantComparisons {
  private final CelText text;

  ConstantComparisons(CelText text) {
    this.text = text;
  }

  /** Offers an enum's words in the string that it is compared with. */
  void offerEnumWords(Cel.Binary node, Typed left, Typed right) {
    if (!text.isCursorOn(node.span()) || "&&||".contains(node.operator())) {
      return;
    }
    Cursor cursor = text.lower().cursor();
    if (!node.operator().equals("in")) {
      cursor.expect(text.inFile(node.right().span()), left.type());
    }
    if (!(Types.resolve(left.type()) instanceof Type.Choice choice)) {
      return;
    }
    for (Cel other :
        node.right() instanceof Cel.ListOf list ? list.children() : List.of(node.right())) {
      boolean quoted = other instanceof Cel.Literal;
      List<Candidate> words = new ArrayList<>();
      for (String word : choice.options().keySet()) {
        Candidate candidate = Candidate.of(Candidate.Kind.VALUE, word, choice, "");
        words.add(candidate.inserting(quoted ? word : text.literal(word)));
      }
      if (other instanceof Cel.Literal literal && literal.kind() == Cel.Kind.STRING) {
        cursor.offer(text.inFile(literal.textSpan()), () -> words);
      } else if (other instanceof Cel.Name) {
        cursor.offer(text.inFile(other.span()), () -> words);
      } else if (other instanceof Cel.Missing && text.isCursorOn(other.span())) {
        cursor.offer(Span.at(cursor.offset()), () -> words);
      }
    }
  }

  /** Whether a run accepts these operands whatever its compiler would say of them. */
  boolean alwaysRuns(Cel.Binary node, Typed left, Typed right) {
    switch (node.operator()) {
      case "==", "!=" -> {
        String outcome = node.operator().equals("==") ? "never true" : "always true";
        if (!reportDifferentKinds(
            node, node.left(), left.actual(), node.right(), right.actual(), outcome)) {
          reportWordOutsideEnum(left, node.right(), outcome);
          reportWordOutsideEnum(right, node.left(), outcome);
        }
        return true;
      }
      case "in" -> {
        if (node.right().bare() instanceof Cel.ListOf list) {
          for (Cel item : list.children()) {
            reportWordOutsideEnum(left, item, "never matched");
          }
        } else if (Types.resolve(right.type()) instanceof Type.ListOf list
            && !reportDifferentKinds(
                node,
                node.left(),
                left.actual(),
                node.right(),
                CelKind.of(list.items()),
                "never true")) {
          reportWordOutsideEnum(Typed.of(list.items()), node.left(), "never true");
        }
        return right.actual().isList() || right.actual().isMap();
      }
      case "<", "<=", ">", ">=" -> {
        return left.actual().isNumber() && right.actual().isNumber();
      }
      default -> {
        return false;
      }
    }
  }

  private boolean reportDifferentKinds(
      Cel.Binary node, Cel left, CelKind first, Cel right, CelKind second, String outcome) {
    // "!= null" is a common way to ask whether a field is there, and in a condition it works.
    if (first.equals(second)
        || (first.isNumber() && second.isNumber())
        || first == CelKind.DYN
        || second == CelKind.DYN
        || first == CelKind.NULL
        || second == CelKind.NULL) {
      return false;
    }
    String message =
        "this is " + outcome + ": it compares " + first.phrase() + " with " + second.phrase();
    Finding finding =
        Finding.warning(Code.CONSTANT_TEST, text.inFile(node.operatorSpan()), message);
    finding = OverloadErrors.unquoted(text, finding, right, first);
    text.report(OverloadErrors.unquoted(text, finding, left, second));
    return true;
  }

  private void reportWordOutsideEnum(Typed value, Cel other, String outcome) {
    if (!(Types.resolve(value.type()) instanceof Type.Choice choice)
        || !(other.bare() instanceof Cel.Literal literal)
        || literal.kind() != Cel.Kind.STRING
        || choice.options().containsKey((String) literal.value())) {
      return;
    }
    String word = (String) literal.value();
    Span span = text.inFile(word.isEmpty() ? literal.span() : literal.textSpan());
    String start = "this is " + outcome + ": ";
    if (choice.is(ZenflowRole.STATUS) && (word.equals("failed") || word.equals("cancelled"))) {
      text.report(
          Finding.warning(
                  Code.CONSTANT_TEST,
                  span,
                  start + "nothing that waits for a " + word + " step is evaluated")
              .withHelp("to react to a bad outcome, have the step report it in its result"));
      return;
    }
    String what =
        choice.is(ZenflowRole.STATUS) ? " is not a status" : " is not in the resultSchema's enum";
    Finding finding =
        Finding.warning(Code.CONSTANT_TEST, span, start + Spelling.quote(word) + what);
    boolean meansCompleted =
        Set.of("success", "succeeded", "successful", "done", "ok", "complete", "finished")
            .contains(word);
    text.report(
        choice.is(ZenflowRole.STATUS) && meansCompleted
            ? finding.suggesting(Spelling.Guess.meant("completed"))
            : finding.suggesting(word, choice.options().keySet()));
  }
}
