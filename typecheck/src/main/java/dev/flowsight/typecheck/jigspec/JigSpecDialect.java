package dev.flowsight.typecheck.jigspec;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.jigspec.check.InputCheck;
import dev.flowsight.typecheck.jigspec.check.WorkflowCheck;
import dev.flowsight.typecheck.jigspec.context.JigSpecCaseRules;
import dev.flowsight.typecheck.jigspec.keys.JigSpecKeys;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.recognition.Sign;
import dev.flowsight.typecheck.types.Type;
import java.util.List;

/** JigSpec: a pipeline of model, code and human steps, ordered by the templates between them. */
public final class JigSpecDialect implements Dialect {
  @Override
  public String name() {
    return JigSpecKeys.LANGUAGE;
  }

  @Override
  public String title() {
    return "JigSpec";
  }

  @Override
  public List<Sign> signs() {
    return JigSpecSigns.all();
  }

  @Override
  public void lower(Lowering lower) {
    new WorkflowCheck(lower).run();
  }

  @Override
  public Type keys() {
    return JigSpecKeys.FILE;
  }

  @Override
  public void checkInput(Lowering lower, Node input, Analysis workflow) {
    InputCheck.check(lower, input, workflow);
  }

  @Override
  public String skeleton() {
    return """
        pipeline:
          name: summary
          input:
            topic: string
          steps:
            - name: draft
              action: ai
              prompt: "Write about {{ input.topic }}."
          output: "{{ draft.text }}"
        """;
  }

  @Override
  public CaseRules caseRules() {
    return new JigSpecCaseRules();
  }
}
