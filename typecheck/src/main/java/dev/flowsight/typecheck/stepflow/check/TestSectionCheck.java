package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.stepflow.context.ConfigContext;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.keys.StepflowRole;
import dev.flowsight.typecheck.stepflow.keys.TestSectionKeys;
import dev.flowsight.typecheck.stepflow.rules.IgnoredFlowKeyRule;
import dev.flowsight.typecheck.stepflow.syntax.CaseSettings;
import dev.flowsight.typecheck.stepflow.syntax.EmbeddedCase;
import dev.flowsight.typecheck.stepflow.syntax.ServedFlows;
import dev.flowsight.typecheck.stepflow.syntax.TestConfigKeys;
import dev.flowsight.typecheck.stepflow.syntax.TestSection;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Durations;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Lowers {@code test} and {@code examples}. A malformed case stops the whole flow from loading. */
record TestSectionCheck(FlowScope scope) {
  void check() {
    FileContext file = scope.file();
    Lowering lower = file.lower();
    TestSectionKeys keys = file.keys().tests();
    TestSectionKeys upstream = file.upstreamKeys().tests();
    TestSection test = scope.flow().test().orElse(null);
    if (test != null) {
      IgnoredFlowKeyRule ignored = new IgnoredFlowKeyRule(scope, test.node());
      // A mock's behaviours have mappings for keys, so a config is not walked as data.
      new StructureCheck(
              lower,
              ignored.decoding(),
              (value, expected, owner) ->
                  expected.is(StepflowRole.TEST_CASE) || expected == Type.UNKNOWN)
          .checkInside(test.node(), keys.test(), test.entry().key().span());
      ignored.hintDocumented(keys.test(), upstream.test());
      checkConfig(test.config(), true);
      checkInlineConfig(test.config(), ServedFlows.of(scope.flow().node()), "test");
      checkTimeout(test.defaults());
      checkCases(test.cases(), keys.testCase(), upstream.testCase());
    }
    checkCases(scope.flow().examples(), keys.example(), upstream.example());
  }

  private void checkCases(List<EmbeddedCase> items, Type.Struct keys, Type.Struct upstream) {
    for (EmbeddedCase item : items) {
      scope
          .lower()
          .unit(
              keys.id() + " " + item.name(),
              item.node(),
              List.of(
                  scope.grammar(),
                  scope.declarations().inputSchema(),
                  scope.file().components().hasOldConfig()),
              () -> checkCase(item, keys, upstream));
    }
  }

  /** The result means nothing; a unit must have one. */
  private boolean checkCase(EmbeddedCase item, Type.Struct keys, Type.Struct upstream) {
    FileContext file = scope.file();
    Node config = item.writtenConfig().orElse(null);
    Scalar code = item.errorCode().orElse(null);
    IgnoredFlowKeyRule ignored = new IgnoredFlowKeyRule(scope, item.node());
    new StructureCheck(
            file.lower(),
            ignored.decoding(),
            (value, expected, owner) ->
                value == config || (code != null && value == code && isNumberedCode(code)))
        .checkRoot(item.node(), keys);
    ignored.hintDocumented(keys, upstream);
    item.input()
        .ifPresent(
            input ->
                new PlainDataCheck(file.lower(), file.grammar())
                    .checkInput(
                        input,
                        scope.declarations().inputSchema(),
                        scope.declarations().givenInput(),
                        item.isMeantToFail() ? null : Severity.WARNING));
    if (file.grammar().documented()) {
      checkConfig(item.config(), false);
      // A case is a unit, which may not read the steps.
      boolean isNew = file.grammar().isNew();
      checkInlineConfig(
          item.config(), new ServedFlows(!isNew, isNew, Set.of()), "test/" + item.name());
      checkTimeout(item.settings());
      if (code != null && (code.text().equals("VALIDATION_ERROR") || !item.hasErrorMessage())) {
        file.lower()
            .add(
                DocsOnly.accepted(
                    code.textSpan(),
                    "upstream refuses the code VALIDATION_ERROR, and an error with no message"));
      }
    }
    return true;
  }

  /** 0.9 to 0.11 have the new syntax and the old codes, and only their config tells them apart. */
  private boolean isNumberedCode(Scalar code) {
    FileContext file = scope.file();
    if (!file.grammar().isNew() || !(SerdeYaml.scalar(code) instanceof Long)) {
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

  private void checkTimeout(CaseSettings settings) {
    Scalar time = settings.timeout().orElse(null);
    if (time != null
        && !time.isNull()
        && scope.grammar().documented()
        && Durations.parseLimit(time.text()).isEmpty()) {
      scope
          .lower()
          .add(
              Finding.error(
                  Code.INVALID_VALUE,
                  time.span(),
                  "expected a number of seconds, or a time such as 2m"));
    }
  }

  private void checkConfig(TestConfigKeys config, boolean forAllCases) {
    FileContext file = scope.file();
    Lowering lower = file.lower();
    for (TestConfigKeys.WrittenPath written : config.paths()) {
      Scalar path = written.path();
      Path target =
          FilePathCheck.resolve(lower, lower.folder(), path.text(), path.textSpan()).orElse(null);
      if (path.isNull()) {
        continue;
      }
      if (written.isMisplaced() && forAllCases) {
        String message = "upstream's test command needs the config itself here, and not a path";
        file.add(
            file.grammar().documented()
                ? DocsOnly.accepted(path.span(), message)
                : Finding.warning(Code.TYPE_MISMATCH, path.span(), message)
                    .withHelp(
                        file.grammar().isNew()
                            ? ""
                            : "flowsight accepts a path with --as-documented"),
            file.grammar().isNew()
                ? file.docsFixes().rename(config.owner(), written.entry(), "configFile")
                : Optional.empty());
      }
      if ((!written.isMisplaced() || file.grammar().documented())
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

  private void checkInlineConfig(TestConfigKeys config, ServedFlows flows, String name) {
    if (config.chosen().orElse(null) instanceof Mapping inline) {
      StepflowConfigCheck.check(
          ConfigContext.of(
              scope.lower(), inline, flows, scope.isOuter() ? name : scope.name() + "/" + name));
    }
  }
}
