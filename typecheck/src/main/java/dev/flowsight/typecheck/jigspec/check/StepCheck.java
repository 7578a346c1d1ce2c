package dev.flowsight.typecheck.jigspec.check;

import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.jigspec.context.StepOutputTypes;
import dev.flowsight.typecheck.jigspec.context.TemplateRoots;
import dev.flowsight.typecheck.jigspec.expressions.TemplateTyping;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.keys.JigSpecKeys;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Inlay;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.schemas.CircularRefs;
import dev.flowsight.typecheck.schemas.UncheckedKeywords;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks one step. It runs as a unit, so it reads other steps only through tables. */
final class StepCheck implements StructureCheck.Hook {
  private final Lowering lower;
  private final TemplateRoots names;
  private final Node node;
  private final String name;
  private final @Nullable JigSpecAction action;
  private final StructureCheck shapes;
  private TemplateTyping references;
  private Type gated = Type.UNKNOWN;

  StepCheck(Lowering lower, TemplateRoots names, Decoding reading, Node node) {
    this.lower = lower;
    this.names = names;
    this.node = node;
    this.name = TemplateRoots.nameOf(node);
    this.action = JigSpecAction.documented(node).orElse(null);
    this.shapes = new StructureCheck(lower, reading, this);
    this.references = referencesOf(node, action != null);
  }

  private TemplateTyping referencesOf(Node step, boolean strict) {
    String own = TemplateRoots.nameOf(step);
    return new TemplateTyping(
        lower, names, own.isEmpty() ? null : names.stepId("", own), step, strict);
  }

  void run() {
    Type.Struct keys = JigSpecKeys.of(node);
    declare();
    shapes.checkRoot(node, keys);
    if (action == null) {
      unknownAction();
      unpublishedAction();
      return;
    }
    gate();
    if (action == JigSpecAction.CODE) {
      declareOutputs();
      lower.add(
          new Unchecked(
              "code step",
              name,
              false,
              "its JavaScript is checked only by running it",
              "run --mock",
              StructureCheck.head(node)));
    } else if (action == JigSpecAction.INPUT
        && !node.has("choices")
        && !node.broken()
        && node.text("multi").orElse("").equalsIgnoreCase("true")) {
      lower.add(
          Finding.warning(
              Code.INEFFECTIVE_VALUE,
              node.entry("multi").orElseThrow().nameSpan(),
              "\"multi\" is ignored without \"choices\""));
    }
    // Under a key that the docs have not shown, a template may still make the step wait.
    references = referencesOf(node, false);
    for (Entry entry : node.entries()) {
      if (!keys.fields().containsKey(entry.name())) {
        shapes.check(entry.value(), Type.UNKNOWN, entry.nameSpan());
      }
    }
  }

  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    if (SettingCheck.isUnquotedTemplate(value) && action != null) {
      new StructureCheck(lower, new Decoding()).checkInside(value, Type.text(), owner);
      return true;
    }
    Entry singular = outputsInSingular();
    if (singular != null && value == singular.value()) {
      lower.add(
          Finding.error(
                  Code.TYPE_MISMATCH,
                  singular.nameSpan(),
                  "\"output\" takes one name, and not a list")
              .suggesting(Spelling.Guess.meant("outputs")));
      return true;
    }
    if (!(value instanceof Scalar scalar)) {
      return action == null && name.isEmpty() && nested(value, owner);
    }
    if (expected == JigSpecKeys.CODE) {
      references.checkCode(scalar);
      CodeCheck.check(lower, node, scalar);
    } else if (expected != JigSpecKeys.WORD
        && expected != JigSpecKeys.ACTION
        && scalar.text().contains("{{")) {
      Type type = references.check(scalar, expected);
      gated = expected == JigSpecKeys.GATE_FILE ? type : gated;
      return SettingCheck.canBeFilled(scalar, expected);
    } else {
      SettingCheck.check(lower, scalar, expected);
    }
    return false;
  }

  /** A group without a name is not a step, so each step in it does its own waiting. */
  private boolean nested(Node value, Span owner) {
    if (TemplateRoots.nameOf(value).isEmpty() || !value.has("action")) {
      return false;
    }
    TemplateTyping outer = references;
    references = referencesOf(value, false);
    shapes.checkInside(value, Type.UNKNOWN, owner);
    references = outer;
    return true;
  }

  private void declare() {
    for (Node inner : TemplateRoots.nestedIn(node)) {
      lower.add(symbol(inner, name, Type.UNKNOWN).whenRepeated(null));
    }
    if (name.isEmpty()) {
      if (!JigSpecKeys.isOldForm(node)) {
        lower.add(new Gap(SymbolId.Kind.STEP, "", StructureCheck.head(node)));
      }
      return;
    }
    Type outputs = StepOutputTypes.of(node, names.stepId("", name));
    Symbol symbol = symbol(node, "", outputs);
    lower.add(symbol);
    if (node.has("output_schema")) {
      Node schema = node.get("output_schema").orElseThrow();
      CircularRefs.report(lower, schema);
      UncheckedKeywords.report(lower, schema);
      lower.add(new Inlay(node.get("name").orElseThrow().span(), outputs));
    }
    if (TemplateRoots.NAMESPACES.contains(name)) {
      lower.add(
          Finding.error(
              Code.DUPLICATE_NAME,
              symbol.name(),
              "a namespace is already named " + Spelling.quote(name)));
    } else if (!Templates.isName(name)
        || Character.isDigit(name.charAt(0))
        || name.startsWith("-")) {
      lower.add(
          Finding.warning(Code.UNREACHABLE_NAME, symbol.name(), "no template can name this step")
              .withHelp("a name should " + TemplateRoots.STEP.rule()));
    }
  }

  private Symbol symbol(Node step, String scope, Type outputs) {
    Span span = step.scalar("name").orElseThrow().textSpan();
    return Symbol.of(names.stepId(scope, TemplateRoots.nameOf(step)), span, step.span(), outputs)
        .described(
            step.text("action").orElse(""),
            step.text(step.has("message") ? "message" : "prompt").orElse("").strip())
        .withNaming(TemplateRoots.STEP);
  }

  private @Nullable Entry outputsInSingular() {
    return action == JigSpecAction.CODE && !node.has("outputs")
        ? node.entry("output").filter(entry -> entry.value() instanceof Sequence).orElse(null)
        : null;
  }

  private void declareOutputs() {
    Node outputs = node.get("outputs").orElse(null);
    if ((outputs == null || (outputs instanceof Scalar scalar && scalar.isNull()))
        && !node.broken()
        && outputsInSingular() == null
        && node.entries().stream().noneMatch(entry -> isMisspelt(entry.name(), "outputs"))) {
      lower.add(
          Finding.warning(
                  Code.MISSING_KEY, StructureCheck.head(node), "the key \"outputs\" is missing")
              .withHelp(
                  "the docs call it required; without it, reads of this step are not checked"));
    }
    for (Node item : node.items("outputs")) {
      if (item instanceof Scalar output && !name.isEmpty()) {
        lower.add(
            Symbol.of(
                    StepOutputTypes.fieldOf(names.stepId("", name), output.text()),
                    output.textSpan(),
                    output.span(),
                    Type.UNKNOWN)
                .withNaming(Naming.fixed("stay the key that the step's code returns")));
      }
    }
  }

  /** Other implementations may add actions, but only under a prefix of their own. */
  private void unknownAction() {
    Scalar written = node.scalar("action").orElse(null);
    if (written == null
        || written.isNull()
        || written.text().isEmpty()
        || JigSpecAction.named(written.text()).isPresent()) {
      return;
    }
    String text = written.text();
    Set<String> known = ((Type.Choice) JigSpecKeys.ACTION).options().keySet();
    boolean foreign =
        text.contains("/") && !text.startsWith("human/") && !text.startsWith("pipeline/");
    if (!foreign || Spelling.closest(text, known).isPresent()) {
      lower.add(
          Finding.of(
                  foreign ? Severity.WARNING : Severity.ERROR,
                  Code.INVALID_VALUE,
                  written.textSpan(),
                  "no action is named " + Spelling.quote(text))
              .suggesting(text, known));
    }
  }

  private void unpublishedAction() {
    String written = node.text("action").orElse("");
    if (JigSpecAction.named(written).isPresent() || written.contains("/")) {
      lower.add(
          Unchecked.unknowable(
              "action",
              written,
              "its keys and outputs are not published",
              StructureCheck.head(node)));
    }
  }

  private void gate() {
    Node when = node.get("when").orElse(null);
    Scalar file = when == null ? null : when.scalar("file").orElse(null);
    Scalar value = when == null ? null : when.scalar("value").orElse(null);
    if (file != null && !file.isNull() && !file.text().isEmpty() && !file.text().contains("{{")) {
      lower.add(
          Finding.warning(
                  Code.INVALID_VALUE,
                  file.textSpan(),
                  "\"file\" takes a template that names a file of another step")
              .withHelp("for example {{ gate['approved.txt'] }}"));
    }
    Type possible = gated == Type.BOOL ? Type.choice("true", "false") : gated;
    if (value == null || !(possible instanceof Type.Choice choice) || value.text().contains("{{")) {
      return;
    }
    Set<String> options = choice.options().keySet();
    List<Candidate> candidates = new ArrayList<>();
    for (String option : options) {
      candidates.add(Candidate.of(Candidate.Kind.VALUE, option, Type.text(), ""));
    }
    lower.cursor().offer(value.textSpan(), () -> candidates);
    if (!value.isNull()
        && !options.contains(String.valueOf(PlainValues.scalar(value)).strip())
        && !options.contains(value.text().strip())) {
      lower.add(
          Finding.warning(
                  Code.INVALID_VALUE,
                  value.textSpan(),
                  "the file never holds "
                      + Spelling.quote(value.text())
                      + ", so this step never runs")
              .suggesting(value.text(), options));
    }
  }

  private boolean isMisspelt(String written, String key) {
    return !JigSpecKeys.of(node).fields().containsKey(written)
        && Spelling.closest(written, List.of(key)).isPresent();
  }
}
