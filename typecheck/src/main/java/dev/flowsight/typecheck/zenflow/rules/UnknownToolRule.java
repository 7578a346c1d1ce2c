package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.zenflow.context.KnownTools;
import dev.flowsight.typecheck.zenflow.keys.ToolNames;
import java.util.ArrayList;
import java.util.List;

/** A tool that is neither built in nor of an MCP server. It also offers the known ones. */
public final class UnknownToolRule {
  private UnknownToolRule() {}

  /**
   * A name under an agent's {@code tools}. Releases after v0.1.5 look each one up before they
   * start.
   */
  public static void checkGranted(Lowering lower, Scalar scalar) {
    String effect = ", so zenflow after v0.1.5 refuses to start";
    if (ToolNames.IMPLICIT.contains(scalar.text())) {
      lower.add(
          Finding.warning(
                  Code.UNKNOWN_TOOL,
                  scalar.textSpan(),
                  Spelling.quote(scalar.text()) + " is no tool that can be listed" + effect)
              .withHelp("leave it out: zenflow adds it by itself where it applies"));
    }
    check(lower, scalar, effect);
  }

  /** {@code effect} says what an unknown name leads to. */
  public static void check(Lowering lower, Scalar scalar, String effect) {
    String name = scalar.text();
    Span span = scalar.textSpan();
    if (lower.cursor().isOn(span)) {
      lower.cursor().offer(span, () -> KnownTools.candidates(lower));
    }
    KnownTools.Builtin builtin = KnownTools.builtin(name);
    if (builtin != null) {
      lower.cursor().describe(span, "tool " + name, builtin.input(), builtin.help());
      return;
    }
    if (name.equals(ToolNames.READ_SKILL)) {
      lower.add(Unchecked.unknowable("tool", name, "a run has it only with --skills", span));
      return;
    }
    if (ToolNames.IMPLICIT.contains(name) || scalar.isNull() || scalar.broken()) {
      return;
    }
    List<String> servers = KnownTools.servers(lower);
    int cut = name.indexOf("__");
    // A server's own tools are known only once it runs, and its settings may lie elsewhere.
    if (servers.contains(name)
        || (cut > 0 && (servers.isEmpty() || servers.contains(name.substring(0, cut))))) {
      if (cut > 0) {
        lower.add(
            Unchecked.unknowable(
                "tool", name, "only its running MCP server knows its tools", span));
      }
      return;
    }
    if (name.equals("*")) {
      lower.add(
          Finding.warning(Code.UNKNOWN_TOOL, span, "\"*\" is no wildcard" + effect)
              .withHelp("list the tools by name; an agent without \"tools\" has them all"));
      return;
    }
    List<String> known = new ArrayList<>(KnownTools.builtinNames());
    known.addAll(servers);
    lower.add(
        Finding.warning(
                Code.UNKNOWN_TOOL, span, "no tool is named " + Spelling.quote(name) + effect)
            .suggesting(name, known));
  }
}
