package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.syntax.JavaScriptTokens.Token;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecTemplates;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Code that reads {@code input.NAME}, though its step's input has no such field. */
public final class UndefinedCodeInputRule {
  private static final Set<String> OF_EVERY_OBJECT =
      Set.of("constructor", "hasOwnProperty", "toString", "valueOf", "__proto__");

  private UndefinedCodeInputRule() {}

  public static void check(Lowering lower, JigSpecStep step, Scalar code, List<Token> tokens) {
    if (!isInputKnown(step)) {
      return;
    }
    List<String> given = step.inputEntries().stream().map(Entry::name).toList();
    Set<String> seen = new HashSet<>(given);
    for (Token field : fieldsRead(tokens)) {
      if (!OF_EVERY_OBJECT.contains(field.text()) && seen.add(field.text())) {
        Finding finding =
            Finding.warning(
                    Code.UNKNOWN_FIELD,
                    code.spanOf(field.span()),
                    "this step's input has no "
                        + Spelling.quote(field.text())
                        + ", so it is undefined")
                .withHelp(
                    "code sees the step's own \"input\" mapping, and not the pipeline's; add it there");
        lower.add(
            Spelling.closest(field.text(), given)
                .map(guess -> finding.suggesting(Spelling.Guess.offered(guess.name())))
                .orElse(finding));
      }
    }
  }

  /** A key that we do not know may be a misspelt "input", or another way to give it. */
  private static boolean isInputKnown(JigSpecStep step) {
    Node input = step.input();
    if (input != null) {
      return input instanceof Mapping && !input.broken() && !JigSpecTemplates.isUnquoted(input);
    }
    return step.unknownEntries().isEmpty();
  }

  /** Each NAME of {@code input.NAME}; none if the code may declare, change or pass on "input". */
  private static List<Token> fieldsRead(List<Token> tokens) {
    List<Token> fields = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      boolean isMember = text(tokens, i - 1).equals(".") && !text(tokens, i - 2).equals(".");
      // Two braces before it make a template, which has a hint of its own.
      boolean isTemplate = text(tokens, i - 1).equals("{") && text(tokens, i - 2).equals("{");
      if (!text(tokens, i).equals("input") || isMember || isTemplate) {
        continue;
      }
      int name = i + (text(tokens, i + 1).equals("?") ? 3 : 2);
      if (!text(tokens, name - 1).equals(".")
          || !Character.isJavaIdentifierStart(text(tokens, name).charAt(0))
          || isAssigned(tokens, name + 1)) {
        return List.of();
      }
      fields.add(tokens.get(name));
    }
    return fields;
  }

  private static boolean isAssigned(List<Token> tokens, int after) {
    String signs = text(tokens, after) + text(tokens, after + 1) + text(tokens, after + 2);
    return (signs.startsWith("=") && !signs.startsWith("=="))
        || signs.equals("??=")
        || signs.equals("||=");
  }

  private static String text(List<Token> tokens, int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index).text() : ";";
  }
}
