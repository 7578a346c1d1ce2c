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
import dev.flowsight.typecheck.structure.GoMapping;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.zenflow.context.AgentSummary;
import dev.flowsight.typecheck.zenflow.context.ResultTypes;
import dev.flowsight.typecheck.zenflow.keys.NameStyle;
import dev.flowsight.typecheck.zenflow.keys.ZenflowDecoding;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import dev.flowsight.typecheck.zenflow.keys.ZenflowRole;
import dev.flowsight.typecheck.zenflow.rules.DisallowedNameRule;
import dev.flowsight.typecheck.zenflow.rules.InertModelRule;
import dev.flowsight.typecheck.zenflow.rules.UnfitJudgeRule;
import dev.flowsight.typecheck.zenflow.rules.UnknownToolRule;
import dev.flowsight.typecheck.zenflow.syntax.AgentSection;
import dev.flowsight.typecheck.zenflow.syntax.SectionKey;

/** One entry of {@code agents}. */
final class AgentSectionCheck {
  private final Lowering lower;
  private final AgentSection agent;
  private final boolean used;

  AgentSectionCheck(Lowering lower, AgentSection agent, boolean used) {
    this.lower = lower;
    this.agent = agent;
    this.used = used;
  }

  AgentSummary check() {
    checkKeys();
    if (agent.promptKey().value() instanceof Scalar prompt) {
      new PromptCheck(lower).check(prompt);
    }
    checkTools();
    InertModelRule.check(lower, agent.modelKey());
    AgentSummary summary = checkResultSchema();
    declare(summary.result());
    return summary;
  }

  private void checkKeys() {
    Entry entry = agent.definition();
    if (entry.key().broken()) {
      lower.add(new Gap(SymbolId.Kind.AGENT, "", entry.nameSpan()));
    } else {
      DisallowedNameRule.check(
          lower, NameStyle.STRICT, "an agent's name", agent.name(), entry.nameSpan());
      if (GoMapping.isNull(agent.node())) {
        lower.add(
            Finding.error(
                Code.MISSING_KEY, entry.nameSpan(), "the key \"description\" is missing"));
      }
    }
    new StructureCheck(lower, new ZenflowDecoding(agent.isJson()))
        .check(agent.node(), ZenflowKeys.AGENT, entry.nameSpan());
  }

  private void checkTools() {
    if (agent.toolsKey().value() instanceof Sequence granted) {
      for (Scalar name : agent.toolNames()) {
        UnknownToolRule.checkGranted(lower, name);
      }
      if (granted.items().isEmpty() && !granted.broken()) {
        lower.add(
            Finding.warning(
                    Code.INEFFECTIVE_VALUE,
                    granted.span(),
                    "an empty list gives the agent every tool")
                .withHelp("to take tools away, list them under \"disallowedTools\""));
      }
    }
    if (agent.disallowedToolsKey().value() instanceof Sequence refused) {
      for (Node item : refused.items()) {
        if (item instanceof Scalar name) {
          UnknownToolRule.check(lower, name, ", so nothing is taken away");
        }
      }
    }
  }

  private AgentSummary checkResultSchema() {
    SectionKey key = agent.resultSchemaKey();
    if (key.value() instanceof Mapping schema) {
      Type result =
          new ResultSchemaCheck(lower).check(agent.name(), key.written().orElseThrow(), used);
      return new AgentSummary(
          result, isIntact(schema) ? UnfitJudgeRule.whyNoJudge(agent, schema) : "");
    }
    return key.isGiven() || agent.isDamaged()
        ? AgentSummary.UNKNOWN
        : new AgentSummary(ResultTypes.EMPTY, "it has no resultSchema");
  }

  private static boolean isIntact(Node node) {
    for (Entry entry : node.entries()) {
      if (!isIntact(entry.value())) {
        return false;
      }
    }
    return !node.broken();
  }

  private void declare(Type result) {
    Entry entry = agent.definition();
    lower.add(
        Symbol.of(
                lower.id(SymbolId.Kind.AGENT, "", agent.name()),
                entry.nameSpan(),
                entry.span(),
                result.is(ZenflowRole.EMPTY_RESULT) ? Type.UNKNOWN : result)
            .described("", agent.description())
            .withNaming(NameStyle.STRICT.naming()));
    if (!used) {
      lower.add(
          Finding.hint(
                  Code.UNUSED_AGENT,
                  entry.nameSpan(),
                  "no step uses " + Spelling.quote(agent.name()))
              .withMark(Finding.Mark.UNUSED));
    }
  }
}
