package dev.flowsight.typecheck.findings;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Curly quotes and invisible spaces, as word processors write them, where they change a value. */
final class PastedCharacters {
  private static final String CURLY = "\u2018\u2019\u201A\u201C\u201D\u201E";

  private PastedCharacters() {}

  static boolean mayOccurIn(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > '~' && (CURLY.indexOf(c) >= 0 || isInvisible(c))) {
        return true;
      }
    }
    return false;
  }

  static List<Finding> in(String text, Scalar value, ValueRole role) {
    List<Finding> found = new ArrayList<>();
    if (role != ValueRole.CODE) {
      for (Template template : Templates.scan(value.text())) {
        inTemplate(text, value, template).ifPresent(found::add);
      }
      curlyQuotes(value, role).or(() -> inName(text, value, role)).ifPresent(found::add);
    }
    return found;
  }

  private static Optional<Finding> curlyQuotes(Scalar value, ValueRole role) {
    String written = value.text();
    if (value.style() != Scalar.Style.PLAIN
        || written.length() < 2
        || CURLY.indexOf(written.charAt(0)) < 0
        || (CURLY + "\"'").indexOf(written.charAt(written.length() - 1)) < 0) {
      return Optional.empty();
    }
    String inner = written.substring(1, written.length() - 1);
    boolean isTemplate = inner.startsWith("{{") && inner.endsWith("}}");
    boolean exact =
        switch (role) {
          case OPERAND, NAME -> true;
          // A quotation does a prompt no harm, but "@path" names a file.
          case PROSE -> inner.startsWith("@") && !inner.contains(" ");
          default -> isTemplate || !inner.contains(" ");
        };
    return exact
        ? Optional.of(
            Finding.warning(
                    Code.CURLY_QUOTES,
                    value.span(),
                    "YAML does not take curly quotes as quotes, so they are part of this value")
                .withHelp(
                    "use straight quotes; to keep the curly ones, put straight ones around them")
                .withFix(
                    Fix.replace("Use straight quotes", value.span(), Json.compact(inner), false)))
        : Optional.empty();
  }

  private static Optional<Finding> inTemplate(String text, Scalar value, Template template) {
    String inside = template.span().of(value.text());
    String mended = visible(inside);
    if (mended.equals(inside) || !template.closed() || !Templates.scan(mended).get(0).isPath()) {
      return Optional.empty();
    }
    return invisible(
        text,
        value.spanOf(template.span()),
        Code.LITERAL_TEMPLATE,
        "this template is not filled, because it holds a ");
  }

  /** Some languages set a no-break space between words, so in an operand only the ends count. */
  private static Optional<Finding> inName(String text, Scalar value, ValueRole role) {
    String written = value.text();
    boolean atAnEnd =
        isInvisible(written.charAt(0)) || isInvisible(written.charAt(written.length() - 1));
    return role == ValueRole.NAME || (role == ValueRole.OPERAND && atAnEnd)
        ? invisible(
            text,
            value.textSpan(),
            Code.INVISIBLE_CHARACTER,
            "this value must match exactly, and it holds a ")
        : Optional.empty();
  }

  /** It goes by the file's own text, since an escape is visible and meant. */
  private static Optional<Finding> invisible(String text, Span span, Code code, String message) {
    String written = span.of(text);
    for (char c : written.toCharArray()) {
      if (isInvisible(c)) {
        return Optional.of(
            Finding.warning(
                    code,
                    span,
                    message + Lookalikes.invisibleName(c) + ", " + Lookalikes.codePoint(c))
                .withFix(
                    Fix.replace(
                        "Remove the " + Lookalikes.invisibleName(c),
                        span,
                        visible(written),
                        false)));
      }
    }
    return Optional.empty();
  }

  private static String visible(String text) {
    StringBuilder kept = new StringBuilder();
    text.chars().filter(c -> !isInvisible((char) c)).forEach(c -> kept.append((char) c));
    return kept.toString();
  }

  private static boolean isInvisible(char c) {
    return !Lookalikes.invisibleName(c).isEmpty();
  }
}
