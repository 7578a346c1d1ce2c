package dev.flowsight.typecheck.goflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.expressions.PromptTemplateCheck;
import dev.flowsight.typecheck.goflow.syntax.GoYamlFields;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.GoDecoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A workflow's inputs, and the templates' uses of them. */
public final class InputCheck {
  private final Lowering lower;
  private final List<Entry> entries;
  private final TrackedLookup<String, State> states;

  private enum State {
    UNDECLARED,
    DECLARED,
    EMPTY_DEFAULT
  }

  InputCheck(Lowering lower, Node root) {
    this.lower = lower;
    this.entries = root.entries("inputs");
    Map<String, State> declared = new HashMap<>();
    for (Entry entry : entries) {
      boolean empty =
          GoYamlFields.given(entry.value(), "default").orElse(null) instanceof Scalar value
              && value.text().isEmpty();
      declared.put(entry.name(), empty ? State.EMPTY_DEFAULT : State.DECLARED);
      lower.add(
          Symbol.of(id(entry.name()), entry.nameSpan(), entry.span(), Type.text())
              .described(
                  GoYamlFields.text(entry.value(), "default"),
                  GoYamlFields.text(entry.value(), "description"))
              .withNaming(PromptTemplateCheck.NAMING));
    }
    Node all = GoYamlFields.given(root, "inputs").orElse(null);
    if (all == null ? root.broken() : all.broken() || !(all instanceof Mapping)) {
      lower.add(new Gap(SymbolId.Kind.INPUT, "", StructureCheck.head(root)));
    }
    this.states =
        lower.lookup(
            "input", State.UNDECLARED, name -> declared.getOrDefault(name, State.UNDECLARED));
  }

  public SymbolId id(String name) {
    return lower.id(SymbolId.Kind.INPUT, "", name);
  }

  public boolean has(String name) {
    return states.get(name) != State.UNDECLARED;
  }

  /** An undeclared input is only a warning, because the command line may still give it. */
  public void use(String name, Span span) {
    lower.add(new Reference(id(name), span, Severity.WARNING, PromptTemplateCheck.NAMING));
    if (states.get(name) == State.EMPTY_DEFAULT) {
      lower.add(
          Finding.warning(
                  Code.EMPTY_DEFAULT,
                  span,
                  "the default of "
                      + Spelling.quote(name)
                      + " is empty, which goflow takes for no default")
              .withHelp(
                  "this step fails unless the input is given; give it a default such as \"none\", or remove the default"));
    }
  }

  /** goflow misses an input only where a template reads it, so no other is required. */
  Type type(Set<String> used) {
    List<Field> fields = new ArrayList<>();
    for (Entry entry : entries) {
      String preset = GoYamlFields.text(entry.value(), "default");
      fields.add(
          Field.optional(entry.name(), Type.text(), GoYamlFields.text(entry.value(), "description"))
              .withRequired(
                  preset.isEmpty() && (used.contains(entry.name()) || isRequiredByDocs(entry)))
              .withDefault(preset.isEmpty() ? null : Json.compact(preset))
              .withOrigin(id(entry.name())));
    }
    return Type.struct("", fields).withRest(Type.text());
  }

  private boolean isRequiredByDocs(Entry input) {
    return lower.asDocumented() && GoYamlFields.given(input.value(), "default").isEmpty();
  }

  /** Every input is text, so a number or a boolean in an input file stands for its text. */
  public static void checkFile(Lowering input, Analysis workflow) {
    new StructureCheck(input, new GoDecoding()).checkRoot(input.root(), workflow.model().input());
  }
}
