package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.fixes.Ports;
import dev.flowsight.typecheck.stepflow.keys.FlowKeys;
import dev.flowsight.typecheck.stepflow.syntax.ErrorPolicy;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.types.Type;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says why upstream ignores a key that people often write, and what it reads instead. */
record IgnoredKeys(FlowScope scope, Node mapping) {
  private record Advice(String text, Optional<Fix> fix) {}

  private static final String DOCS_ONLY = "it exists only in the published docs";

  Finding explain(Finding plain, Entry entry, String owner) {
    Advice advice = advice(entry, owner);
    if (advice == null) {
      return plain.severity() == Severity.WARNING && plain.help().isEmpty()
          ? plain.withHelp("upstream ignores it without a word")
          : plain;
    }
    Finding finding =
        Finding.of(
            plain.severity(),
            isDocumented(entry, owner)
                ? Code.DOCS_SPELLING
                : Code.named(plain.code()).orElseThrow(),
            entry.nameSpan(),
            message(entry, advice));
    if (advice.text().equals(DOCS_ONLY)) {
      finding = finding.withHelp("flowsight accepts it with --as-documented");
    }
    return advice.fix().map(finding::withFix).orElse(finding);
  }

  private static boolean isDocumented(Entry entry, String owner) {
    FlowKeys docs = FlowKeys.of(new Grammar(Generation.OLD, true));
    String key = entry.name();
    for (Type.Struct keys :
        List.of(
            docs.flow(),
            docs.step(),
            docs.onError(),
            docs.tests().test(),
            docs.tests().testCase(),
            docs.tests().example())) {
      // The docs write no key in camel case.
      if (keys.id().equals(owner) && keys.fields().containsKey(key)) {
        return key.equals(key.toLowerCase(Locale.ROOT));
      }
    }
    return key.equals("$on_skip") || key.equals("$default");
  }

  /** Marks the keys of the mapping that are known here and not to upstream. */
  void hintDocumented(Type.Struct here, Type.@Nullable Struct upstream) {
    for (Entry entry : scope.file.grammar().documented() ? mapping.entries() : List.<Entry>of()) {
      if (here.fields().containsKey(entry.name())
          && (upstream == null || !upstream.fields().containsKey(entry.name()))) {
        Advice advice = Objects.requireNonNullElse(advice(entry, here.id()), said(DOCS_ONLY));
        scope.file.add(
            FileContext.documentedOnly(entry.nameSpan(), message(entry, advice)), advice.fix());
      }
    }
  }

  private static String message(Entry entry, Advice advice) {
    return "upstream ignores " + Spelling.quote(entry.name()) + ": " + advice.text();
  }

  private static Advice said(String text) {
    return new Advice(text, Optional.empty());
  }

  private @Nullable Advice advice(Entry entry, String owner) {
    boolean isNew = scope.file.grammar().isNew();
    String key = entry.name();
    if (key.equals("<<")) {
      return said("merge keys are not applied");
    }
    if ((owner.equals("flow") || owner.equals("step")) && key.matches("(in|out)put(_s|S)chema")) {
      return schema(entry, owner, key.startsWith("in") ? "input" : "output");
    }
    if (owner.equals("flow")
        && !mapping.has("schema")
        && entry.value() instanceof Scalar url
        && url.text().contains("stepflow.org/schemas/")) {
      return renamed(entry, "schema");
    }
    if (owner.startsWith("$")) {
      return besideReference(entry, owner);
    }
    return switch (owner + ":" + key) {
      case "step:skip_if", "step:skip", "step:skipIf" ->
          isNew
              ? said("since 0.9 no step is skipped; read its result under $if instead")
              : renamed(entry, "skipIf");
      case "step:on_error" -> policy(entry);
      case "step:must_execute" ->
          scope.file.grammar().generation().atLeast(Generation.MID)
              ? renamed(entry, "mustExecute")
              : said("before 0.8 every step runs");
      case "step:mustExecute" -> said("before 0.8 every step runs");
      case "step:depends_on", "step:dependsOn", "step:needs" ->
          said("a step depends only on the references in its input");
      case "step:description" ->
          said("a step has no description; a comment or metadata can hold it");
      case "step:output" -> said("a step's result is whatever its component returns");
      case "flow:input" ->
          said(
              "the input's schema belongs under "
                  + (isNew ? "schemas.properties.input" : "inputSchema"));
      case "flow:variables" ->
          isNew
              ? moved(entry, "variables")
              : said("variables came with 0.8, where a flow has the \"schema\" key");
      case "flow:metadata", "step:metadata" ->
          said("it came with 0.5, where a flow has the \"schema\" key");
      case "flow:imports" ->
          new Advice(
              DOCS_ONLY,
              isImported()
                  ? Optional.empty()
                  : scope.file.ports().remove(mapping, entry, scope.file.grammar().documented()));
      case "flow:environments",
          "flow:limits",
          "flow:version_info",
          "flow:documentation",
          "flow:resources",
          "flow:security",
          "flow:validation",
          "flow:validation_rules",
          "flow:performance",
          "test:defaults",
          "test case:config_overrides",
          "test case:stepflow_config",
          "example:tags",
          "example:expected_outcome" ->
          said(DOCS_ONLY);
      case "test:servers" -> said("since 0.9 a plugin with \"command\" starts its own server");
      case "onError:default_output", "onError:default_value", "onSkip:default_value" ->
          renamed(entry, "defaultValue");
      case "onError:maxRetries" -> said("it came with 0.11");
      case "source:path" ->
          new Advice(
              "it belongs beside \"$from\", so the whole value is read",
              scope.file.ports().pathBeside(mapping, entry));
      default -> null;
    };
  }

  private boolean isImported() {
    return scope.file.lower().text().matches("(?s).*\\$import\"?\\s*:.*");
  }

  private Advice renamed(Entry entry, String name) {
    return new Advice(
        "the key is " + Spelling.quote(name), scope.file.ports().rename(mapping, entry, name));
  }

  private Advice policy(Entry entry) {
    FileContext file = scope.file;
    boolean weaker =
        file.grammar().documented()
            && !file.grammar().isNew()
            && ErrorPolicy.of(mapping, file.grammar()).action() != ErrorPolicy.Action.FAIL
            && !file.components().at(mapping.text("component").orElse("")).answersFailure();
    String text =
        "the key is \"onError\""
            + (weaker ? ", which does not see a built-in's errors before 0.9" : "");
    return new Advice(text, file.ports().policy(mapping, entry, "onError", !weaker));
  }

  private Advice schema(Entry entry, String owner, String side) {
    FileContext file = scope.file;
    if (!file.grammar().isNew()) {
      return renamed(entry, side + "Schema");
    }
    if (entry.value() instanceof Scalar scalar && scalar.isNull()) {
      return new Advice(
          "since 0.9 schemas are under \"schemas\"", file.ports().remove(mapping, entry, true));
    }
    if (owner.equals("flow")) {
      return moved(entry, side);
    }
    if (side.equals("input")) {
      return new Advice(
          "since 0.9 a step has no input schema", file.ports().remove(mapping, entry, false));
    }
    String id = mapping.text("id").orElse("");
    List<String> keys = List.of("schemas", "properties", "steps", "properties", id);
    Optional<Fix> fix =
        id.matches("[A-Za-z_][\\w-]*")
            ? file.migration().schema(scope.flow, mapping, entry, keys)
            : Optional.empty();
    scope.dependOnWholeFile();
    return new Advice("since 0.9 it belongs under " + String.join(".", keys), fix);
  }

  private Advice moved(Entry entry, String name) {
    return new Advice(
        "since 0.9 it belongs under schemas.properties." + name,
        scope
            .file
            .migration()
            .schema(mapping, mapping, entry, List.of("schemas", "properties", name)));
  }

  private @Nullable Advice besideReference(Entry entry, String form) {
    Ports ports = scope.file.ports();
    return switch (entry.name()) {
      case "$on_skip", "$default", "on_skip", "onSkip" -> {
        if (scope.file.grammar().isNew()) {
          yield said("since 0.9 no step is skipped; $if or $coalesce gives a default");
        }
        String text =
            "it reads \"onSkip: { action: useDefault, defaultValue: ... }\", and only for a skipped step";
        yield new Advice(
            text,
            entry.name().equals("on_skip")
                ? ports.policy(mapping, entry, "onSkip", true)
                : entry.name().equals("$on_skip") ? ports.onSkip(mapping) : Optional.empty());
      }
      case "path" ->
          form.equals("$input") || form.equals("$variable")
              ? said("the path is the value of " + Spelling.quote(form))
              : null;
      case "default" ->
          form.equals("$input")
              ? said("write { $if: { $input: x }, then: { $input: x }, else: DEFAULT }")
              : null;
      default -> null;
    };
  }
}
