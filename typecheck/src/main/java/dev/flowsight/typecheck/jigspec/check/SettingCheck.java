package dev.flowsight.typecheck.jigspec.check;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.keys.JigSpecKeys;
import dev.flowsight.typecheck.jigspec.values.JigSpecTimeouts;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import java.util.List;

/** The values that both a pipeline and a step can have: models, timeouts and stray braces. */
final class SettingCheck {
  private SettingCheck() {}

  /** Checks a value that holds no template. */
  static void check(Lowering lower, Scalar value, Type expected) {
    String text = value.text();
    if (value.isNull() || text.isEmpty() || value.broken()) {
      return;
    }
    if (expected == JigSpecKeys.MODEL && text.indexOf('/') < 1) {
      Finding finding =
          Finding.warning(
                  Code.INVALID_VALUE, value.textSpan(), Spelling.quote(text) + " names no provider")
              .withHelp("write provider/model; the prefix picks the API");
      String provider =
          text.startsWith("claude") ? "anthropic/" : text.startsWith("gpt") ? "openai/" : "";
      lower.add(
          provider.isEmpty()
              ? finding
              : finding.withFix(
                  Fix.replace(
                      "Add the prefix " + provider,
                      Span.at(value.textSpan().start()),
                      provider,
                      false)));
    } else if (expected == JigSpecKeys.TIMEOUT && JigSpecTimeouts.parse(text).isEmpty()) {
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              value.textSpan(),
              "expected a number of seconds or a duration such as 30s, found "
                  + Spelling.quote(text)));
    }
  }

  /** One whole template may yield the number or list that belongs here, but never a step's keys. */
  static boolean canBeFilled(Scalar value, Type expected) {
    if (expected instanceof Type.ListOf list) {
      List<Template> templates = Templates.scan(value.text());
      return list.items() != JigSpecKeys.WORD
          && templates.get(0).span().length() == value.text().length();
    }
    return !(expected instanceof Type.Struct || expected instanceof Type.MapOf);
  }

  /** Whether YAML has read an unquoted template as a mapping whose key is a mapping. */
  static boolean isUnquotedTemplate(Node value) {
    return value instanceof Mapping mapping
        && mapping.flow()
        && value.entries().size() == 1
        && value.entries().get(0).key() instanceof Mapping;
  }
}
