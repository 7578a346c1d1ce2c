package dev.flowsight.typecheck.findings;

import dev.flowsight.parser.yaml.Scalar;
import java.util.Locale;
import java.util.Set;

/**
 * What a value is for, told by its key. The input of a plugin or a component has no declared keys,
 * so this goes by the words that all of them use.
 */
enum ValueRole {
  /** Text for a model or a person. */
  PROSE,
  /** Text that an answer is compared with. */
  OPERAND,
  /** Something that is looked up letter for letter: an image, a model, a path. */
  NAME,
  /** An expression or a script, which has a syntax check of its own. */
  CODE,
  OTHER;

  private static final Set<String> PROSE_ENDINGS =
      Set.of(
          "prompt",
          "instruction",
          "instructions",
          "message",
          "description",
          "question",
          "content",
          "summary",
          "subject",
          "title",
          "body",
          "reason");
  private static final Set<String> OPERANDS =
      Set.of(
          "contains",
          "not_contains",
          "equals",
          "not_equals",
          "choices",
          "categories",
          "enum",
          "const",
          "value");
  private static final Set<String> NAMES =
      Set.of(
          "id",
          "src",
          "image",
          "component",
          "model",
          "agent",
          "step",
          "tool",
          "tools",
          "include",
          "workflow",
          "command",
          "secrets");
  private static final Set<String> NAME_ENDINGS =
      Set.of("path", "paths", "file", "files", "dir", "dirs", "url", "_env");
  private static final Set<String> CODE_KEYS = Set.of("condition", "until", "foreach", "run");

  static ValueRole of(String key, Scalar value) {
    String word = key.toLowerCase(Locale.ROOT);
    if (CODE_KEYS.contains(word) || (value.tag() != null && !value.hasTag("!!str"))) {
      return CODE;
    } else if (OPERANDS.contains(word)) {
      return OPERAND;
    } else if (NAMES.contains(word) || word.startsWith("$") || endsInAny(word, NAME_ENDINGS)) {
      return NAME;
    }
    return word.equals("text") || endsInAny(word, PROSE_ENDINGS) ? PROSE : OTHER;
  }

  private static boolean endsInAny(String word, Set<String> endings) {
    for (String ending : endings) {
      if (word.endsWith(ending)) {
        return true;
      }
    }
    return false;
  }
}
