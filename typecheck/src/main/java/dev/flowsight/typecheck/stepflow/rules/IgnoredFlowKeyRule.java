package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.fixes.DocsSpellingFixes;
import dev.flowsight.typecheck.stepflow.keys.IgnoredKeyTable;
import dev.flowsight.typecheck.stepflow.keys.KeyAdvice;
import dev.flowsight.typecheck.stepflow.keys.StepflowDecoding;
import dev.flowsight.typecheck.stepflow.keys.StepflowRole;
import dev.flowsight.typecheck.stepflow.syntax.ErrorPolicy;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.types.Type;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reports a key of one mapping that upstream ignores, with what it reads instead and a fix. */
public record IgnoredFlowKeyRule(FlowScope scope, Node mapping)
    implements StepflowDecoding.KeyExplainer {
  private record Explanation(String reason, Optional<Fix> fix) {}

  /** Upstream's way of reading the mapping, with this rule for the keys that it does not know. */
  public StepflowDecoding decoding() {
    return new StepflowDecoding(scope.isOuter(), scope.lower().file(), this);
  }

  @Override
  public Finding explain(Finding plain, Entry entry, Type.Struct owner) {
    KeyAdvice advice = advice(entry, owner);
    if (advice == null) {
      return plain.severity() == Severity.WARNING && plain.help().isEmpty()
          ? plain.withHelp("upstream ignores it without a word")
          : plain;
    }
    Explanation explanation = explanation(entry, owner, advice);
    Code code =
        IgnoredKeyTable.isDocsSpelling(owner.role(), entry.name())
            ? Code.DOCS_SPELLING
            : Code.named(plain.code()).orElseThrow();
    Finding finding =
        Finding.of(plain.severity(), code, entry.nameSpan(), message(entry, explanation));
    if (advice.isDocsOnly()) {
      finding = finding.withHelp("flowsight accepts it with --as-documented");
    }
    return explanation.fix().map(finding::withFix).orElse(finding);
  }

  /** Marks the keys of the mapping that are known here and not to upstream. */
  public void hintDocumented(Type.Struct here, Type.@Nullable Struct upstream) {
    for (Entry entry : scope.grammar().documented() ? mapping.entries() : List.<Entry>of()) {
      if (here.fields().containsKey(entry.name())
          && (upstream == null || !upstream.fields().containsKey(entry.name()))) {
        KeyAdvice advice = Objects.requireNonNullElse(advice(entry, here), KeyAdvice.DOCS_ONLY);
        Explanation explanation = explanation(entry, here, advice);
        scope
            .file()
            .add(
                DocsOnly.accepted(entry.nameSpan(), message(entry, explanation)),
                explanation.fix());
      }
    }
  }

  private static String message(Entry entry, Explanation explanation) {
    return "upstream ignores " + Spelling.quote(entry.name()) + ": " + explanation.reason();
  }

  private @Nullable KeyAdvice advice(Entry entry, Type.Struct owner) {
    return owner.is(StepflowRole.FLOW) && holdsSchemaUrl(entry)
        ? KeyAdvice.renameTo("schema")
        : IgnoredKeyTable.advice(owner.role(), entry.name(), scope.grammar());
  }

  /** The URL gives the key away, however it is spelt. */
  private boolean holdsSchemaUrl(Entry entry) {
    return entry.value() instanceof Scalar url
        && url.text().contains("stepflow.org/schemas/")
        && !entry.name().equals("<<")
        && !IgnoredKeyTable.isSchemaKey(StepflowRole.FLOW, entry.name())
        && !new Workflow(mapping, scope.grammar()).hasSchemaUrl();
  }

  private Explanation explanation(Entry entry, Type.Struct owner, KeyAdvice advice) {
    DocsSpellingFixes ports = scope.file().docsFixes();
    if (scope.grammar().isNew()
        && IgnoredKeyTable.isSchemaKey(owner.role(), entry.name())
        && entry.value() instanceof Scalar scalar
        && scalar.isNull()) {
      return new Explanation(
          "since 0.9 schemas are under \"schemas\"", ports.remove(mapping, entry, true));
    }
    String reason = advice.reason();
    String target = advice.target();
    return switch (advice.remedy()) {
      case NONE, RUN_AS_DOCUMENTED -> new Explanation(reason, Optional.empty());
      case REMOVE_IMPORTS -> new Explanation(reason, importRemoval(entry));
      case RENAME -> new Explanation(reason, ports.rename(mapping, entry, target));
      case RENAME_ERROR_POLICY -> errorPolicy(entry, advice);
      case RENAME_SKIP_POLICY ->
          new Explanation(reason, ports.policy(mapping, entry, target, true));
      case JOIN_SKIP_DEFAULT -> new Explanation(reason, ports.onSkip(mapping));
      case REMOVE -> new Explanation(reason, ports.remove(mapping, entry, false));
      case MOVE_FLOW_SCHEMA -> new Explanation(reason, flowSchemaMove(entry, target));
      case MOVE_STEP_SCHEMA -> stepSchema(entry, advice);
      case MOVE_BESIDE_FROM -> new Explanation(reason, ports.pathBeside(mapping, entry));
    };
  }

  private Optional<Fix> importRemoval(Entry entry) {
    return scope.lower().text().matches("(?s).*\\$import\"?\\s*:.*")
        ? Optional.empty()
        : scope.file().docsFixes().remove(mapping, entry, scope.grammar().documented());
  }

  private Explanation errorPolicy(Entry entry, KeyAdvice advice) {
    Grammar grammar = scope.grammar();
    StepflowStep step = new StepflowStep(mapping, grammar);
    boolean weaker =
        grammar.documented()
            && !grammar.isNew()
            && step.errorPolicy().action() != ErrorPolicy.Action.FAIL
            && !scope.file().components().at(step.componentPath().orElse("")).answersFailure();
    return new Explanation(
        advice.reason() + (weaker ? ", which does not see a built-in's errors before 0.9" : ""),
        scope.file().docsFixes().policy(mapping, entry, advice.target(), !weaker));
  }

  private Optional<Fix> flowSchemaMove(Entry entry, String part) {
    return scope
        .file()
        .migration()
        .schema(mapping, mapping, entry, List.of("schemas", "properties", part));
  }

  private Explanation stepSchema(Entry entry, KeyAdvice advice) {
    String id = new StepflowStep(mapping, scope.grammar()).id();
    List<String> keys = List.of("schemas", "properties", "steps", "properties", id);
    Optional<Fix> fix =
        id.matches("[A-Za-z_][\\w-]*")
            ? scope.file().migration().schema(scope.flow().node(), mapping, entry, keys)
            : Optional.empty();
    scope.dependOnWholeFile();
    return new Explanation(advice.reason() + " " + String.join(".", keys), fix);
  }
}
