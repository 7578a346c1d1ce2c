package dev.flowsight.typecheck.jigspec.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.jigspec.context.FileContext;
import dev.flowsight.typecheck.jigspec.rules.UnknownInputTypeRule;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandField;
import dev.flowsight.typecheck.jigspec.syntax.Workflow;
import dev.flowsight.typecheck.jigspec.values.TemplateNamespace;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Declares what templates read beside the steps: inputs, secrets and the free values of the config.
 */
final class DeclarationCheck {
  private final FileContext file;
  private final Lowering lower;
  private final Workflow workflow;

  DeclarationCheck(FileContext file) {
    this.file = file;
    this.lower = file.lower();
    this.workflow = file.workflow();
  }

  void run() {
    declareInputs();
    declareSecrets();
    declareSettings();
    gapUnlessList(workflow.secrets(), SymbolId.Kind.SECRET, workflow.pipeline().broken());
    gapUnlessList(workflow.stepList(), SymbolId.Kind.STEP, true);
  }

  private void declareInputs() {
    Map<String, Field> types = Types.fields(file.roots().typeOf(TemplateNamespace.INPUT));
    for (ShorthandField input : workflow.inputFields()) {
      Field field = types.get(input.name());
      Entry entry = input.entry();
      lower.add(
          Symbol.of(
                  file.inputId(input.name()),
                  entry.nameSpan(),
                  entry.span(),
                  field == null ? Type.UNKNOWN : field.type())
              .described("", field == null ? "" : field.help()));
      UnknownInputTypeRule.check(lower, input);
    }
  }

  private void declareSecrets() {
    for (Node item : workflow.secretNames()) {
      if (item instanceof Scalar secret) {
        lower.add(
            Symbol.of(file.secretId(secret.text()), secret.textSpan(), secret.span(), Type.text()));
      }
    }
  }

  private void declareSettings() {
    for (Entry entry : workflow.configEntries()) {
      SymbolId id = file.roots().settingId(entry.name());
      if (id != null) {
        lower.add(
            Symbol.of(
                id,
                entry.nameSpan(),
                entry.span(),
                PlainValues.typeOf(PlainValues.of(entry.value()))));
      }
    }
  }

  private void gapUnlessList(@Nullable Node list, SymbolId.Kind kind, boolean ifAbsent) {
    if (list == null ? ifAbsent : list.broken() || !(list instanceof Sequence)) {
      lower.add(new Gap(kind, "", StructureCheck.head(workflow.pipeline())));
    }
  }
}
