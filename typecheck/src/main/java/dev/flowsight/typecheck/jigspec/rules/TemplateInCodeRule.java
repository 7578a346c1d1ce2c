package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.context.FileContext;
import dev.flowsight.typecheck.jigspec.values.TemplateNamespace;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;

/** Templates in JavaScript are not filled, so one that names something is probably a slip. */
public final class TemplateInCodeRule {
  private TemplateInCodeRule() {}

  public static void check(FileContext file, Scalar code) {
    for (Template template : Templates.scan(code.text())) {
      String root = template.name(0);
      if (template.isPath()
          && template.path().size() > 1
          && (TemplateNamespace.named(root) != null || file.roots().step(root).isPresent())) {
        file.lower()
            .add(
                Finding.hint(
                        Code.LITERAL_TEMPLATE,
                        code.spanOf(template.span()),
                        "templates are not filled in \"run\"")
                    .withHelp("pass the value under \"input\", and read it as input.NAME"));
      }
    }
  }
}
