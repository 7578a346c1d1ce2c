package dev.flowsight.typecheck.zenflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.zenflow.context.ResultTypes;
import dev.flowsight.typecheck.zenflow.keys.NameStyle;
import dev.flowsight.typecheck.zenflow.keys.ZenflowDecoding;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import dev.flowsight.typecheck.zenflow.rules.UnknownToolRule;
import dev.flowsight.typecheck.zenflow.syntax.Section;
import java.util.Optional;

/** One entry of {@code agents}. */
public final class AgentSectionCheck {
  /**
   * What steps need to know of an agent.
   *
   * @param whyNoJudge empty if it can judge a loop
   */
  public record Role(Type result, String whyNoJudge) {
    public static final Role UNKNOWN = new Role(Type.UNKNOWN, "");
  }

  private AgentSectionCheck() {}

  public static Role lower(Lowering lower, Entry entry, boolean json, boolean used) {
    Section agent = new Section(entry.value(), json);
    String name = entry.name();
    if (entry.key().broken()) {
      lower.add(new Gap(SymbolId.Kind.AGENT, "", entry.nameSpan()));
    } else {
      NameStyle.check(lower, NameStyle.STRICT, "an agent's name", name, entry.nameSpan());
    }
    if (entry.value() instanceof Scalar scalar && scalar.isNull() && !entry.key().broken()) {
      lower.add(
          Finding.error(Code.MISSING_KEY, entry.nameSpan(), "the key \"description\" is missing"));
    }
    new StructureCheck(lower, new ZenflowDecoding(json))
        .check(entry.value(), ZenflowKeys.AGENT, entry.nameSpan());
    if (agent.value("prompt").orElse(null) instanceof Scalar prompt) {
      new PromptCheck(lower).prompt(prompt);
    }
    tools(lower, agent, "tools", ", so the agent does not get it");
    tools(lower, agent, "disallowedTools", ", so nothing is taken away");
    model(lower, agent);
    Role role = role(lower, name, agent, used);
    lower.add(
        Symbol.of(
                lower.id(SymbolId.Kind.AGENT, "", name),
                entry.nameSpan(),
                entry.span(),
                role.result() == ResultTypes.NONE ? Type.UNKNOWN : role.result())
            .described("", agent.text("description"))
            .withNaming(NameStyle.STRICT));
    if (!used) {
      lower.add(
          Finding.hint(Code.UNUSED_AGENT, entry.nameSpan(), "no step uses " + Spelling.quote(name))
              .withMark(Finding.Mark.UNUSED));
    }
    return role;
  }

  private static Role role(Lowering lower, String name, Section agent, boolean used) {
    Optional<Entry> schema = agent.entry("resultSchema");
    if (schema.isPresent() && schema.get().value() instanceof Mapping mapping) {
      Type result = new ResultSchemaCheck(lower).check(name, schema.get(), used);
      return new Role(result, isWhole(mapping) ? ResultSchemaCheck.whyNoJudge(mapping) : "");
    }
    return schema.isPresent() || agent.isDamaged(ZenflowKeys.AGENT)
        ? Role.UNKNOWN
        : new Role(ResultTypes.NONE, "it has no resultSchema");
  }

  private static boolean isWhole(Node node) {
    for (Entry entry : node.entries()) {
      if (!isWhole(entry.value())) {
        return false;
      }
    }
    return !node.broken();
  }

  private static void tools(Lowering lower, Section agent, String key, String effect) {
    if (!(agent.value(key).orElse(null) instanceof Sequence list)) {
      return;
    }
    for (Node item : list.items()) {
      if (item instanceof Scalar name) {
        UnknownToolRule.check(lower, name, effect);
      }
    }
    if (list.items().isEmpty() && key.equals("tools") && !list.broken()) {
      lower.add(
          Finding.warning(
                  Code.INEFFECTIVE_VALUE, list.span(), "an empty list gives the agent every tool")
              .withHelp("to take tools away, list them under \"disallowedTools\""));
    }
  }

  /** The {@code model} of an agent or a step. */
  static void model(Lowering lower, Section owner) {
    Optional<Entry> model = owner.entry("model");
    if (model.isPresent() && !owner.text("model").isEmpty()) {
      lower.add(
          Finding.hint(
              lower.asDocumented() ? Code.AS_DOCUMENTED : Code.INERT_KEY,
              model.get().nameSpan(),
              "zenflow itself takes this as a label, and sends every request to --model"));
    }
  }
}
