package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.SchemaKeywords;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.structure.LiteralCheck;
import dev.flowsight.typecheck.types.Type;
import java.util.IdentityHashMap;
import java.util.Map;

/** The parts of a flow's schemas that upstream takes apart, and that are not mappings. */
public final class UnloadableSchemaRule {
  private final Map<Node, Finding> faults = new IdentityHashMap<>();

  private UnloadableSchemaRule() {}

  /** Each such value, by identity, with its finding. */
  public static Map<Node, Finding> faults(Workflow flow) {
    UnloadableSchemaRule rule = new UnloadableSchemaRule();
    Node schemas = flow.schemas().orElse(null);
    if (schemas != null) {
      rule.requireMapping(flow.node(), "schemas");
      rule.requireMapping(schemas, "$defs");
      new SchemaKeywords(schemas)
          .propertyTable()
          .flatMap(all -> all.entry("variables"))
          .ifPresent(rule::checkVariable);
    }
    return rule.faults;
  }

  private void requireMapping(Node owner, String key) {
    Node value = owner.get(key).orElse(null);
    if (value != null
        && !(value instanceof Mapping)
        && !value.broken()
        && !(value instanceof Scalar scalar && scalar.isNull())) {
      faults.put(value, LiteralCheck.mismatch(value, Type.map(Type.UNKNOWN), Severity.ERROR));
    }
  }

  /** Upstream looks for secrets below a schema only if its type is exactly "object" or "array". */
  private void checkVariable(Entry entry) {
    Node value = entry.value();
    SchemaKeywords schema = new SchemaKeywords(value);
    if (!(value instanceof Mapping)) {
      if (!value.broken()) {
        faults.put(value, crash(entry));
      }
    } else if ("object".equals(schema.type())) {
      schema.properties().forEach(this::checkVariable);
    } else if ("array".equals(schema.type())) {
      value.entry("items").ifPresent(this::checkVariable);
    }
  }

  private static Finding crash(Entry entry) {
    Finding finding =
        Finding.error(
            Code.TYPE_MISMATCH,
            entry.nameSpan(),
            "the schema under "
                + Spelling.quote(entry.name())
                + " is not a mapping, and in the schema of variables that crashes StepFlow 0.13");
    if (entry.value() instanceof Scalar word
        && word.text().matches("object|array|string|integer|number|boolean|true")) {
      String schema = word.text().equals("true") ? "{}" : "{ \"type\": \"" + word.text() + "\" }";
      String written = word.style() == Scalar.Style.PLAIN ? schema.replace("\"", "") : schema;
      return finding.withFix(Fix.replace("Change to " + written, word.span(), written, true));
    }
    return finding.withHelp("write {} for a value of any kind");
  }
}
