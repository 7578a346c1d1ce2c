package dev.flowsight.typecheck.goflow.keys;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.structure.GoDecoding;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.List;

/** goflow ignores keys that it does not know, and takes empty text for no value. */
public class GoflowDecoding extends GoDecoding {
  private final Document document;

  public GoflowDecoding(Document document) {
    this.document = document;
  }

  @Override
  public Severity unknownKey(boolean nearMiss) {
    return Severity.WARNING;
  }

  @Override
  public boolean isAbsent(Node value, Type expected) {
    boolean isText = expected instanceof Type.Text || expected instanceof Type.Choice;
    return super.isAbsent(value, expected)
        || (isText && value instanceof Scalar scalar && scalar.text().isEmpty());
  }

  /** One step may go without an id. */
  @Override
  public boolean isNeeded(Field field) {
    return super.isNeeded(field) && !field.type().is(GoflowRole.STEP_ID);
  }

  @Override
  public Finding explainUnknownKey(Finding finding, Entry entry, Type.Struct owner) {
    Span key = entry.nameSpan();
    String name = entry.name();
    if (!(entry.key() instanceof Scalar)) {
      return Finding.error(Code.TYPE_MISMATCH, key, "a key must be text")
          .withHelp("YAML reads an unquoted {{ as the start of a mapping");
    } else if (owner.is(GoflowRole.CONDITION) && name.equals("not_equals")) {
      return Finding.warning(
              Code.DOCS_SPELLING, key, "only goflow's docs have \"not_equals\": goflow ignores it")
          .withHelp("a condition without another operator always lets its step run")
          .withFix(Fix.replace("Change to \"not_contains\"", key, "not_contains", false));
    } else if (owner.is(GoflowRole.CONFIG) && name.equals("truncate")) {
      return Finding.warning(
          Code.DOCS_SPELLING,
          key,
          "only goflow's docs have \"config.truncate\": goflow never shortens an output");
    } else if (owner.is(GoflowRole.INPUT) && List.of("type", "required").contains(name)) {
      return finding.withHelp("every input is text, and one without a default is required");
    } else if (owner.is(GoflowRole.AGENT)
        && List.of("prompt", "tools", "model", "description").contains(name)) {
      return finding.withHelp("it belongs under \"inline\"");
    } else if (owner.is(GoflowRole.WORKFLOW) && finding.fixes().isEmpty()) {
      for (Document.Alias alias : document.aliases()) {
        if (entry.value().span().contains(alias.target())) {
          return finding
              .withSeverity(Severity.HINT)
              .withHelp("it only holds an anchor, which is harmless");
        }
      }
    }
    return finding;
  }
}
