package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Link;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.ComponentInfo;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;

/** Lowers the path of a step's component: its completion, its hover, and why nothing serves it. */
record ComponentPathCheck(FileContext file) {
  ComponentInfo check(Scalar path) {
    Span span = path.textSpan();
    file.lower().cursor().offer(span, this::candidates);
    if (path.isNull()) {
      return ComponentInfo.UNKNOWN;
    }
    if (!path.text().startsWith("/") && file.grammar().generation() != Generation.EARLY) {
      reportUnrooted(path);
      return ComponentInfo.UNKNOWN;
    }
    ComponentInfo component = file.components().at(path.text());
    describe(path, component);
    if (component.fault() == null && file.components().isServedByCurrentMcp(path.text())) {
      file.lower()
          .add(
              Finding.warning(
                      Code.ENGINE_DEFECT,
                      span,
                      "StepFlow 0.13 cannot call the tools of an \"mcp\" plugin, so this step fails there")
                  .withHelp(
                      "it lists a tool under one path and calls it under another; call the tool from a worker. flowsight runs it either way"));
    }
    if (component.declared() != null) {
      file.lower().add(new Link(span, component.declared()));
    }
    return component;
  }

  private void reportUnrooted(Scalar path) {
    Finding finding =
        Finding.error(Code.INVALID_VALUE, path.textSpan(), "a component's path starts with \"/\"");
    for (String guess : List.of("/builtin/" + path.text(), "/" + path.text().replace("://", "/"))) {
      if (file.components().at(guess).status() == ComponentInfo.Status.KNOWN) {
        finding = finding.suggesting(Spelling.Guess.meant(guess));
        break;
      }
    }
    file.lower().add(finding);
  }

  private void describe(Scalar path, ComponentInfo component) {
    Lowering lower = file.lower();
    Span span = path.textSpan();
    ComponentInfo.Fault fault = component.fault();
    if (fault != null && fault.byList()) {
      reportUnlisted(path, fault);
    } else if (fault != null) {
      lower.add(
          Finding.of(fault.severity(), fault.code(), span, fault.message())
              .suggesting(path.text(), fault.near()));
    } else if (component.status() == ComponentInfo.Status.UNFETCHED) {
      lower.add(
          Unchecked.withoutSchema("component", path.text(), "no schema is stored for it", span));
      lower.add(
          Finding.hint(
                  Code.MISSING_SCHEMA,
                  span,
                  "no schema is stored for this component, so its input and result go unchecked")
              .withHelp("\"flowsight schema fetch\" stores it"));
    } else if (component.status() == ComponentInfo.Status.KNOWN) {
      lower.cursor().describe(span, path.text() + " input", component.input(), component.help());
    } else if (!path.broken()) {
      lower.add(file.components().unchecked(path.text(), span));
    }
  }

  /** The component may be new, so its name is never changed unasked. */
  private void reportUnlisted(Scalar path, ComponentInfo.Fault fault) {
    Finding finding =
        Finding.of(fault.severity(), fault.code(), path.textSpan(), fault.message())
            .withHelp("if the plugin has gained it since, run \"flowsight schema fetch\" again");
    file.lower()
        .add(
            Spelling.closest(path.text(), fault.near())
                .map(guess -> finding.suggesting(Spelling.Guess.offered(guess.name())))
                .orElse(finding));
    if (fault.severity() != Severity.ERROR) {
      file.lower()
          .add(
              Unchecked.withoutSchema(
                  "component", path.text(), "no schema is stored for it", path.textSpan()));
    }
  }

  private List<Candidate> candidates() {
    List<Candidate> candidates = new ArrayList<>();
    file.components()
        .known()
        .forEach(
            (path, help) ->
                candidates.add(Candidate.of(Candidate.Kind.VALUE, path, Type.text(), help)));
    return candidates;
  }
}
