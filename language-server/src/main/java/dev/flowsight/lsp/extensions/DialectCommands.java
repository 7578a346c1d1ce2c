package dev.flowsight.lsp.extensions;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.flowsight.lsp.wire.Errors;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.names.Spelling;
import java.nio.file.Path;
import java.util.List;

/** Lets an editor show a document's dialect, and lets its user choose another. */
record DialectCommands(Editor editor) implements Extension {
  private static final String DESCRIBE = "flowsight.server.describe";
  private static final String SET_DIALECT = "flowsight.server.setDialect";

  @Override
  public List<String> commands() {
    return List.of(DESCRIBE, SET_DIALECT);
  }

  @Override
  public Object execute(String command, Arguments arguments) {
    if (command.equals(SET_DIALECT)) {
      String name = arguments.text(1);
      if (name != null && !Dialects.choices().contains(name)) {
        throw Errors.invalidParams("no dialect is named " + Spelling.quote(name));
      }
      editor.recheck().accept(editor.documents().choose(arguments.uri(), name));
    }
    JsonObject description = new JsonObject();
    Analysis analysis = editor.analyse(arguments.uri()).analysis();
    description.addProperty("dialect", analysis.dialect());
    Dialects.named(analysis.dialect())
        .filter(Dialect::hasCustomTags)
        .ifPresent(dialect -> description.addProperty("customTagsOf", dialect.title()));
    Companion companion = analysis.companion();
    if (companion != null) {
      description.add("companion", describe(companion, analysis.file()));
    }
    JsonArray names = new JsonArray();
    Dialects.names().forEach(names::add);
    description.add("dialects", names);
    String workflow = String.valueOf(analysis.file().getFileName());
    description.add(
        "unchecked",
        new Gson()
            .toJsonTree(analysis.unchecked().stream().map(part -> part.toJson(workflow)).toList()));
    return description;
  }

  private static JsonObject describe(Companion companion, Path file) {
    JsonObject description = new JsonObject();
    description.addProperty("role", companion.kind().word());
    description.addProperty("dialect", companion.dialect());
    Path workflow = companion.workflow();
    if (workflow != null) {
      description.addProperty("workflow", workflow.toUri().toString());
    }
    description.addProperty("guessed", companion.guessed());
    description.addProperty("text", companion.describe(file));
    return description;
  }
}
