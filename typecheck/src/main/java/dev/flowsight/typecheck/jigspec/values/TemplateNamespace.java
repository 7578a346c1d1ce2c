package dev.flowsight.typecheck.jigspec.values;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the first segment of a template names, where it names no step. */
public enum TemplateNamespace {
  INPUT("input", "The pipeline's input."),
  SECRETS("secrets", "The declared secrets, from environment variables of the same names."),
  ENV("env", "Any environment variable."),
  CONFIG("config", "The values under the pipeline's config.");

  private static final TemplateNamespace[] ALL = values();

  private final String word;
  private final String help;

  TemplateNamespace(String word, String help) {
    this.word = word;
    this.help = help;
  }

  public static @Nullable TemplateNamespace named(String word) {
    for (TemplateNamespace namespace : ALL) {
      if (namespace.word.equals(word)) {
        return namespace;
      }
    }
    return null;
  }

  public static List<String> words() {
    List<String> words = new ArrayList<>();
    for (TemplateNamespace namespace : ALL) {
      words.add(namespace.word);
    }
    return words;
  }

  public String word() {
    return word;
  }

  public String help() {
    return help;
  }
}
