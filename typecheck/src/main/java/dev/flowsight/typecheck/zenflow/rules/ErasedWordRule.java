package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A {@code $word} of some other language in a prompt, which zenflow takes for a variable and
 * erases.
 */
public final class ErasedWordRule {
  private ErasedWordRule() {}

  public static void check(Lowering lower, Scalar scalar) {
    for (PromptText.Variable word : wordsIn(scalar.text())) {
      String written = word.span().of(scalar.text());
      Span span = scalar.spanOf(word.span());
      // v0.1.5 would send both dollar signs, so only the author can choose.
      Fix fix =
          Fix.replace("Write " + Spelling.quote("$" + written), Span.at(span.start()), "$", false);
      lower.add(warning(span, Spelling.quote(written), word).withFix(fix));
    }
  }

  /** Reports the first such word of a prompt's file, at the path that names the file. */
  public static void checkFile(Lowering lower, Span path, PromptText.Loaded file) {
    List<PromptText.Variable> words = wordsIn(file.text());
    if (!words.isEmpty()) {
      Span first = words.get(0).span();
      String where =
          " in line "
              + (new Lines(file.text()).lineOf(first.start()) + 1)
              + " of "
              + file.path().getFileName();
      lower.add(warning(path, Spelling.quote(first.of(file.text())) + where, words.get(0)));
    }
  }

  private static Finding warning(Span span, String subject, PromptText.Variable word) {
    return Finding.warning(
            Code.UNKNOWN_VARIABLE,
            span,
            subject + " is read as an environment variable, so the model gets nothing in its place")
        .withHelp(
            "write $$"
                + word.name()
                + " for the word itself, or ${"
                + word.name()
                + "} if it is a variable");
  }

  /**
   * One use that gives a word away counts for all its uses. Braces say that a variable is meant.
   */
  private static List<PromptText.Variable> wordsIn(String text) {
    List<PromptText.Variable> bare = new ArrayList<>();
    for (PromptText.Variable variable : PromptText.variables(text)) {
      String name = variable.name();
      if (!name.isEmpty()
          && text.charAt(variable.span().start() + 1) != '{'
          && !UnfilledPlaceholderRule.isLoopWord(name)) {
        bare.add(variable);
      }
    }
    if (bare.isEmpty()) {
      return bare;
    }
    var signs = new NonVariableSigns(text);
    Set<String> words = new HashSet<>();
    for (PromptText.Variable variable : bare) {
      if (signs.isForeign(variable)) {
        words.add(variable.name());
      }
    }
    bare.removeIf(variable -> !words.contains(variable.name()));
    return bare;
  }
}
