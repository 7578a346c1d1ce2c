package dev.flowsight.typecheck.lowering;

import dev.flowsight.typecheck.incremental.UnitCache;
import dev.flowsight.typecheck.model.CompanionUse;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.model.Probe;
import dev.flowsight.typecheck.model.Unchecked;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What came of one lowering. The findings are in no order, and no setting has been applied. */
public record Lowered(
    Model model,
    List<Finding> findings,
    List<Unchecked> unchecked,
    List<CompanionUse> uses,
    @Nullable Object exported,
    Probe probe,
    UnitCache cache,
    int checkedUnits) {}
