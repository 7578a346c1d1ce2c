package dev.flowsight.runner.stepflow.plan;

import dev.flowsight.typecheck.stepflow.syntax.EmbeddedCase;
import dev.flowsight.typecheck.stepflow.syntax.TestSection;

/** Tells a run that it is this one of the flow's own test cases. */
public record RunningCase(TestSection section, EmbeddedCase testCase) {}
