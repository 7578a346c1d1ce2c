package dev.flowsight.typecheck.jigspec.check;

import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.context.FileContext;
import dev.flowsight.typecheck.jigspec.rules.TemplateInCodeRule;
import dev.flowsight.typecheck.jigspec.rules.UndefinedCodeInputRule;
import dev.flowsight.typecheck.jigspec.syntax.JavaScriptTokens;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;

/** Checks a step's JavaScript, as far as its tokens show anything. */
final class CodeCheck {
  private CodeCheck() {}

  static void check(FileContext file, JigSpecStep step, Scalar code) {
    TemplateInCodeRule.check(file, code);
    if (code.broken() || step.node().broken()) {
      return;
    }
    JavaScriptTokens scan = new JavaScriptTokens(code.text());
    SyntaxError error = scan.error().orElse(null);
    if (error != null) {
      file.lower()
          .add(
              Finding.warning(
                  Code.EXPRESSION_SYNTAX,
                  code.spanOf(error.span()),
                  "this is not valid JavaScript: " + error.message()));
    }
    UndefinedCodeInputRule.check(file.lower(), step, code, scan.tokens());
  }
}
