package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.edits.MappingEdits;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.ConfigContext;
import dev.flowsight.typecheck.stepflow.fixes.ConfigMigration;
import dev.flowsight.typecheck.stepflow.keys.StepflowConfigKeys;
import dev.flowsight.typecheck.stepflow.keys.StepflowDecoding;
import dev.flowsight.typecheck.stepflow.syntax.ConfigGeneration;
import dev.flowsight.typecheck.stepflow.syntax.ConfigPlugin;
import dev.flowsight.typecheck.stepflow.syntax.MockComponent;
import dev.flowsight.typecheck.stepflow.syntax.RouteKey;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;

/** The parts of a config that only a release before 0.13 reads. */
public final class OldConfigRule {
  /**
   * @param edits what brings it up to date; none if that is left to the author
   * @param refused whether 0.13 does not even start with it
   */
  private record OldPart(
      Span span, String message, String byHand, List<Edit> edits, boolean refused) {}

  private final ConfigContext context;
  private final ConfigMigration migration;
  private final List<OldPart> parts = new ArrayList<>();

  private OldConfigRule(ConfigContext context) {
    this.context = context;
    this.migration =
        new ConfigMigration(context.config(), new MappingEdits(context.lower().document()));
  }

  public static void check(ConfigContext context) {
    if (context.generation() != ConfigGeneration.EARLY) {
      OldConfigRule rule = new OldConfigRule(context);
      rule.findRoutes();
      rule.findPlugins();
      if (context.isCurrent()) {
        rule.reportLeftOver();
      } else {
        rule.reportOld();
      }
    }
  }

  /** Explains the keys that the config's release ignores because they are another release's. */
  public static StepflowDecoding.KeyExplainer ignoredKeys(ConfigContext context) {
    return new StepflowDecoding.KeyExplainer() {
      @Override
      public Finding explain(Finding plain, Entry entry, Type.Struct owner) {
        Node root = context.config().root();
        boolean atTop = root.entry(entry.name()).orElse(null) == entry;
        if (atTop && entry.name().equals("stateStore")) {
          Finding finding =
              Finding.warning(
                  Code.OLD_SYNTAX,
                  entry.nameSpan(),
                  "since 0.10 the server ignores \"stateStore\", and reads \"storageConfig\"");
          // The server would begin to use a store that it has so far passed over.
          return root.has("storageConfig")
              ? finding
              : finding.withFix(
                  Fix.replace(
                      "Change to \"storageConfig\"", entry.nameSpan(), "storageConfig", false));
        } else if (atTop
            && StepflowConfigKeys.of(ConfigGeneration.CURRENT)
                .config()
                .fields()
                .containsKey(entry.name())) {
          return plain
              .restatedAt(plain.span())
              .withMessage(
                  "the releases that read \"$from\" ignore " + Spelling.quote(entry.name()));
        } else if (owner.id().equals("rule") && entry.name().equals("component")) {
          return Finding.warning(
              Code.OLD_SYNTAX,
              entry.nameSpan(),
              "0.13 ignores a rule's \"component\"; the plugin receives the rest of the path");
        }
        return plain;
      }
    };
  }

  private void findRoutes() {
    for (Entry route : context.config().routeEntries()) {
      RouteKey key = new RouteKey(route);
      if (key.hasParameters() || (key.isPattern() && !context.isCurrent())) {
        parts.add(
            new OldPart(
                route.nameSpan(),
                key.isOneSegment()
                    ? "StepFlow 0.13 has no patterns, so there this route matches nothing"
                    : "StepFlow 0.13 does not start with this route; its keys are prefixes of one segment",
                "write the route "
                    + Spelling.quote(key.text())
                    + " as a prefix such as \"/python\", with ids in its lists of components",
                migration.route(key),
                !key.isOneSegment()));
      }
    }
  }

  private void findPlugins() {
    for (Entry entry : context.config().root().entries("plugins")) {
      ConfigPlugin plugin = new ConfigPlugin(entry.value());
      if (plugin.isJsonRpc()) {
        parts.add(
            new OldPart(
                plugin.typeLabel().span(),
                "since 0.12 the server does not start with a plugin of type \"stepflow\"",
                "make "
                    + Spelling.quote(entry.name())
                    + " a \"grpc\" plugin with a \"queueName\"; it has no url, and does not replace ${NAME}",
                migration.worker(entry),
                true));
      }
      for (MockComponent mock : plugin.isMock() ? plugin.mocks() : List.<MockComponent>of()) {
        for (MockComponent.Behavior behavior : mock.behaviors()) {
          Scalar old = behavior.fault().isPresent() ? null : behavior.oldPart().orElse(null);
          if (old != null) {
            parts.add(
                new OldPart(
                    old.span(),
                    old.text().equals("skipped")
                        ? "since 0.9 no outcome is \"skipped\""
                        : "since 0.12 an error's code is a name, such as COMPONENT_FAILED",
                    "",
                    List.of(),
                    true));
          }
        }
      }
    }
  }

  /** Among the routes of 0.13 they work in no release, so a route's fix needs no asking. */
  private void reportLeftOver() {
    for (OldPart part : parts) {
      Finding finding =
          Finding.of(
              part.refused() ? Severity.ERROR : Severity.WARNING,
              Code.OLD_SYNTAX,
              part.span(),
              part.message());
      context
          .lower()
          .add(
              part.edits().isEmpty()
                  ? finding.withHelp(part.byHand())
                  : finding.withFix(
                      migration.fix(
                          "Rewrite for StepFlow 0.13", part.edits(), part.edits().size() == 1)));
    }
  }

  /** Some release runs it as it is, so it moves to 0.13 only when asked, and all at once. */
  private void reportOld() {
    List<Edit> edits = new ArrayList<>(migration.store());
    String byHand = "";
    for (OldPart part : parts) {
      edits.addAll(part.edits());
      byHand = byHand.isEmpty() && part.edits().isEmpty() ? part.byHand() : byHand;
    }
    boolean overdue = context.flows().anyCurrent();
    // The codes of a mock alone are no reason to suggest a migration, which leaves them as they
    // are.
    int hints = parts.isEmpty() || parts.get(0).byHand().isEmpty() ? 0 : 1;
    for (OldPart part : overdue ? parts : parts.subList(0, hints)) {
      Finding finding =
          overdue
              ? Finding.warning(Code.OLD_SYNTAX, part.span(), part.message())
              : Finding.hint(
                  Code.OLD_SYNTAX, part.span(), "this config is for a release before 0.13");
      context
          .lower()
          .add(
              !byHand.isEmpty() || edits.isEmpty() || part.byHand().isEmpty()
                  ? finding.withHelp(byHand)
                  : finding
                      .withHelp("\"flowsight check --migrate\" rewrites the config")
                      .withFix(migration.fix("Migrate the config to StepFlow 0.13", edits, false)));
    }
  }
}
