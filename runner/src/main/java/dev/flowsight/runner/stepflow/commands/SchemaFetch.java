package dev.flowsight.runner.stepflow.commands;

import dev.flowsight.parser.stepflow.PathPattern;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.ComponentHost;
import dev.flowsight.runner.stepflow.hosts.plugins.PluginRouter;
import dev.flowsight.runner.stepflow.plan.RunnableFlow;
import dev.flowsight.runner.stepflow.run.StepflowSession;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.syntax.ComponentRoute;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Stores the schema of every component of each plugin that the flow calls. */
public record SchemaFetch(Run run, PluginRouter plugins) {
  public static SchemaFetch of(Run run) throws IOException {
    return new SchemaFetch(
        run, new StepflowSession(run, RunnableFlow.of(run, run.analysis()), null).plugins());
  }

  public Outcome fetch() throws IOException, InterruptedException {
    Set<String> stored = new TreeSet<>();
    Set<String> asked = new HashSet<>();
    for (Symbol step : run.analysis().model().symbols()) {
      String path = step.id().kind() == SymbolId.Kind.STEP ? step.detail() : "";
      for (ComponentRoute route : plugins.hostedRoutes(path)) {
        try {
          List<ComponentHost.Listing> listings = plugins.host(route.plugin()).components();
          Optional<PathPattern.Match> own =
              PathPattern.best(
                  listings.stream().map(ComponentHost.Listing::path).toList(), route.component());
          if (own.isEmpty()) {
            run.scope()
                .warn(
                    run.at(step.name())
                        + ": plugin "
                        + Spelling.quote(route.plugin())
                        + " has no component "
                        + Spelling.quote(route.component()));
          } else {
            store(path, listings.get(own.get().index()), stored);
          }
          // The others are stored too, so that they can be completed.
          String prefix =
              path.endsWith(route.component())
                  ? path.substring(0, path.length() - route.component().length())
                  : null;
          for (ComponentHost.Listing other :
              prefix != null && asked.add(route.plugin() + prefix)
                  ? listings
                  : List.<ComponentHost.Listing>of()) {
            if (!other.path().contains("{")) {
              store(prefix + other.path(), other, stored);
            }
          }
        } catch (ComponentError e) {
          throw new RunFailure(e.reason()).at(run.at(step.name()));
        }
      }
    }
    if (asked.isEmpty() && stored.isEmpty()) {
      run.scope().note("no step is routed to a plugin with schemas to fetch");
    }
    return Outcome.completed(List.copyOf(stored), "");
  }

  private void store(String path, ComponentHost.Listing listing, Set<String> stored)
      throws IOException {
    if (stored.add(path)) {
      run.storeSchema(
          path,
          Json.pretty(
              Json.object(
                  "component_id",
                  listing.id(),
                  "description",
                  listing.description(),
                  "input_schema",
                  listing.inputSchema(),
                  "output_schema",
                  listing.outputSchema())));
    }
  }
}
