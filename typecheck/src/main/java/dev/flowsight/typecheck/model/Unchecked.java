package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A part of a workflow that analysis could not look into, so that "no faults" says nothing of it.
 *
 * @param noun what the part is, in the singular: "plugin"
 * @param shared whether the name means the same part in every workflow
 * @param why a clause in which "it" is the part
 * @param command the command that cures it, less "flowsight" and the workflow; empty if none does
 */
public record Unchecked(
    String noun, String name, boolean shared, String why, String command, Span span)
    implements Fact {

  /** A plugin or component whose fields are unknown until its schema is stored. */
  public static Unchecked withoutSchema(String noun, String name, String why, Span span) {
    return new Unchecked(noun, name, true, why, "schema fetch", span);
  }

  /** A part of which flowsight can learn no more. */
  public static Unchecked unknowable(String noun, String name, String why, Span span) {
    return new Unchecked(noun, name, true, why, "", span);
  }

  /** The part in words: {@code the plugin "lab/kit:2"}. */
  public String what() {
    return "the " + noun + " " + Spelling.quote(name);
  }

  /** The whole command for the workflow at this path, ready for a shell; empty if there is none. */
  public String cure(String workflow) {
    String path = workflow.startsWith("-") ? "./" + workflow : workflow;
    String word = path.matches("[\\w./@%+=:,-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
    return command.isEmpty() ? "" : "flowsight " + command + " " + word;
  }

  /** The form that reports and editors share. */
  public Map<String, @Nullable Object> toJson(String workflow) {
    Map<String, @Nullable Object> json = Json.object("what", what(), "why", why);
    if (!command.isEmpty()) {
      json.put("cure", cure(workflow));
    }
    return json;
  }

  @Override
  public Span extent() {
    return span;
  }

  @Override
  public Unchecked shift(int delta) {
    return new Unchecked(noun, name, shared, why, command, span.shift(delta));
  }
}
