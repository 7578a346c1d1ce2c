package dev.flowsight.typecheck.jigspec.check;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.context.FileContext;
import dev.flowsight.typecheck.jigspec.expressions.TemplateTyping;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.keys.JigSpecRole;
import dev.flowsight.typecheck.jigspec.rules.UndeclaredCodeOutputsRule;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecTemplates;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks the values of one step beside their keys, and types the templates in them. */
final class ValueCheck implements StructureCheck.Hook {
  private final FileContext file;
  private final Lowering lower;
  private final JigSpecStep step;
  private final @Nullable JigSpecAction action;
  private final TemplateTyping templates;
  private Type gateFileType = Type.UNKNOWN;

  ValueCheck(FileContext file, JigSpecStep step, TemplateTyping templates) {
    this.file = file;
    this.lower = file.lower();
    this.step = step;
    this.action = step.documentedAction();
    this.templates = templates;
  }

  /** Checks the whole step, and returns the type of the file that its {@code when} names. */
  Type checkStep() {
    walk().checkRoot(step.node(), step.keys());
    return gateFileType;
  }

  /** Checks a value under a key that the docs have not shown. */
  void checkUnknown(Entry entry) {
    walk().check(entry.value(), Type.UNKNOWN, entry.nameSpan());
  }

  private StructureCheck walk() {
    return new StructureCheck(lower, file.decoding(), this);
  }

  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    if (action != null && JigSpecTemplates.isUnquoted(value)) {
      new StructureCheck(lower, new Decoding()).checkInside(value, Type.text(), owner);
      return true;
    }
    Entry singular = action == JigSpecAction.CODE ? step.code().outputsInSingular() : null;
    if (singular != null && value == singular.value()) {
      UndeclaredCodeOutputsRule.reportSingular(lower, singular);
      return true;
    }
    if (value instanceof Scalar scalar) {
      return handlesScalar(scalar, expected);
    }
    return action == null
        && step.name().isEmpty()
        && handlesGroupMember(new JigSpecStep(value), owner);
  }

  private boolean handlesScalar(Scalar scalar, Type expected) {
    if (expected.is(JigSpecRole.CODE)) {
      CodeCheck.check(file, step, scalar);
    } else if (!expected.is(JigSpecRole.WORD)
        && !expected.is(JigSpecRole.ACTION)
        && JigSpecTemplates.occurIn(scalar)) {
      Type type = templates.check(scalar, expected);
      if (expected.is(JigSpecRole.GATE_FILE)) {
        gateFileType = type;
      }
      return canBeFilled(scalar, expected);
    } else {
      SettingCheck.check(lower, scalar, expected);
    }
    return false;
  }

  /** A group without a name is not a step, so each step in it does its own waiting. */
  private boolean handlesGroupMember(JigSpecStep member, Span owner) {
    if (member.name().isEmpty() || member.actionEntry() == null) {
      return false;
    }
    new ValueCheck(file, step, TemplateTyping.forStep(file, member, false))
        .walk()
        .checkInside(member.node(), Type.UNKNOWN, owner);
    return true;
  }

  /** One whole template may yield the number or list that belongs here, but never a step's keys. */
  private static boolean canBeFilled(Scalar value, Type expected) {
    if (expected instanceof Type.ListOf list) {
      List<Template> templates = Templates.scan(value.text());
      return !list.items().is(JigSpecRole.WORD)
          && templates.get(0).span().length() == value.text().length();
    }
    return !(expected instanceof Type.Struct || expected instanceof Type.MapOf);
  }
}
