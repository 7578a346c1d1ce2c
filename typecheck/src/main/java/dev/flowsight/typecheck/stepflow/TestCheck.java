package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.stepflow.keys.TestKeys;
import dev.flowsight.typecheck.stepflow.syntax.Limits;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Lowers {@code test} and {@code examples}. A malformed case stops the whole flow from loading. */
record TestCheck(FlowScope scope) {
  void check() {
    FileContext file = scope.file;
    Lowering lower = file.lower();
    TestKeys keys = file.keys().tests();
    TestKeys upstream = file.upstreamKeys().tests();
    Entry test = scope.flow.entry("test").orElse(null);
    if (test != null) {
      Node section = test.value();
      // A mock's behaviours have mappings for keys, so a config is not walked as data.
      new StructureCheck(
              lower,
              scope.reading(section),
              (value, expected, owner) -> expected == keys.testCase() || expected == Type.UNKNOWN)
          .checkInside(section, keys.test(), test.key().span());
      new IgnoredKeys(scope, section).hintDocumented(keys.test(), upstream.test());
      config(section, true);
      section.get("defaults").ifPresent(this::timeout);
      each(section.items("cases"), keys.testCase(), upstream.testCase());
    }
    each(scope.flow.items("examples"), keys.example(), upstream.example());
  }

  private void each(List<Node> items, Type.Struct keys, Type.Struct upstream) {
    Lowering lower = scope.file.lower();
    Declarations declared = scope.declarations;
    for (Node item : items) {
      lower.unit(
          keys.id() + " " + item.text("name").orElse(""),
          item,
          List.of(
              scope.file.grammar(), declared.inputSchema, scope.file.components().hasOldConfig()),
          () -> one(item, keys, upstream));
    }
  }

  private boolean one(Node item, Type.Struct keys, Type.Struct upstream) {
    FileContext file = scope.file;
    Node config = item.get("stepflow_config").orElse(null);
    Node error = item.get("output").flatMap(output -> output.get("error")).orElse(null);
    Scalar code = error == null ? null : error.scalar("code").orElse(null);
    new StructureCheck(
            file.lower(),
            scope.reading(item),
            (value, expected, owner) ->
                value == config || (code != null && value == code && isNumberedCode(code)))
        .checkRoot(item, keys);
    new IgnoredKeys(scope, item).hintDocumented(keys, upstream);
    boolean meantToFail =
        item.get("output").flatMap(output -> output.text("outcome")).orElse("").equals("failed")
            || item.has("expected_outcome");
    item.get("input")
        .ifPresent(
            input ->
                new DataCheck(file.lower(), file.grammar())
                    .input(
                        input,
                        scope.declarations.inputSchema,
                        scope.declarations.givenInput,
                        meantToFail ? null : Severity.WARNING));
    if (file.grammar().documented()) {
      config(item, false);
      item.get("config_overrides").ifPresent(this::timeout);

      if (error != null
          && code != null
          && (code.text().equals("VALIDATION_ERROR") || !error.has("message"))) {
        file.lower()
            .add(
                FileContext.documentedOnly(
                    code.textSpan(),
                    "upstream refuses the code VALIDATION_ERROR, and an error with no message"));
      }
    }
    return true;
  }

  /** 0.9 to 0.11 have the new syntax and the old codes, and only their config tells them apart. */
  private boolean isNumberedCode(Scalar code) {
    FileContext file = scope.file;
    if (!file.grammar().isNew() || !(PlainValues.scalar(code) instanceof Long)) {
      return false;
    }
    file.lower()
        .add(
            Finding.of(
                file.components().hasOldConfig() ? Severity.WARNING : Severity.ERROR,
                Code.OLD_SYNTAX,
                code.span(),
                "since 0.12 an error's code is a name, such as COMPONENT_FAILED"));
    return true;
  }

  private void timeout(Node settings) {
    Scalar time = settings.scalar("timeout").orElse(null);
    if (time != null
        && !time.isNull()
        && scope.file.grammar().documented()
        && Limits.time(time.text()).isEmpty()) {
      scope
          .file
          .lower()
          .add(
              Finding.error(
                  Code.INVALID_VALUE,
                  time.span(),
                  "expected a number of seconds, or a time such as 2m"));
    }
  }

  private void config(Node owner, boolean forAllCases) {
    FileContext file = scope.file;
    Lowering lower = file.lower();
    for (Entry entry : owner.entries()) {
      boolean isPathKey = entry.name().equals("configFile") && file.grammar().isNew();
      boolean isConfigKey = entry.name().equals("config") || entry.name().equals("stepflow_config");
      if (!(entry.value() instanceof Scalar path) || !(isPathKey || isConfigKey)) {
        continue;
      }
      Path target =
          FilePathCheck.resolve(lower, lower.folder(), path.text(), path.textSpan()).orElse(null);
      if (path.isNull()) {
        continue;
      }
      if (isConfigKey && forAllCases) {
        String message = "upstream's test command needs the config itself here, and not a path";
        file.add(
            file.grammar().documented()
                ? FileContext.documentedOnly(path.span(), message)
                : Finding.warning(Code.TYPE_MISMATCH, path.span(), message)
                    .withHelp(
                        file.grammar().isNew()
                            ? ""
                            : "flowsight accepts a path with --as-documented"),
            file.grammar().isNew()
                ? file.ports().rename(owner, entry, "configFile")
                : Optional.empty());
      }
      if ((isPathKey || file.grammar().documented())
          && target != null
          && lower.files().read(target) instanceof Content.Unreadable unreadable) {
        lower.add(
            FilePathCheck.unreadable(
                lower,
                Severity.WARNING,
                target,
                path.text(),
                path.textSpan(),
                unreadable.reason()));
      }
    }
  }
}
