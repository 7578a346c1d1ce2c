package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowKeys;
import dev.flowsight.typecheck.arcaflow.keys.DeployerKeys;
import dev.flowsight.typecheck.arcaflow.keys.EngineConfigKeys;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.edits.MappingEdits;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import java.util.List;
import java.util.Optional;

/**
 * Finds what only older engines read, and offers today's form. Each method returns whether it has
 * reported something, which is then to be checked no further.
 */
public final class OlderEngineSyntaxRule {
  private OlderEngineSyntaxRule() {}

  public static boolean reportMissingVersion(Lowering lower, Node root) {
    if (!isUnversioned(root)) {
      return false;
    }
    Entry first = root.entries().get(0);
    String line = "version: " + ArcaflowKeys.VERSION;
    Edit edit = new MappingEdits(lower.document()).insertBefore(root, first, line);
    lower.add(
        Finding.error(
                Code.OLD_SYNTAX,
                first.key().span(),
                "the key \"version\" is missing, as in workflows from before engine 0.8")
            .withFix(new Fix("Add " + line, List.of(edit), true)));
    return true;
  }

  public static boolean reportSingleDeployer(Lowering lower, Node config) {
    Entry old = config.entry(EngineConfigKeys.LEGACY_DEPLOYER).orElse(null);
    if (old == null || old.value().has("image") || old.value().has("python")) {
      return false;
    }
    Finding finding =
        Finding.error(
            Code.OLD_SYNTAX,
            old.nameSpan(),
            "since engine 0.9, \"deployer\" is \"deployers\", with one for each deployment_type");
    if (old.value() instanceof Mapping
        && !config.has(EngineConfigKeys.DEPLOYERS)
        && MappingEdits.isInPlace(old)) {
      MappingEdits edits = new MappingEdits(lower.document());
      String name =
          old.value().text(DeployerKeys.NAME).or(() -> old.value().text("type")).orElse("");
      String type = name.equals("python") ? "python" : "image";
      String moved =
          edits.nested(
              config,
              edits.column(old.key().span().start()),
              List.of(EngineConfigKeys.DEPLOYERS, type),
              old);
      finding =
          finding.withFix(
              edits.fix(
                  "Move it to deployers." + type,
                  List.of(new Edit(edits.extent(old), moved)),
                  true));
    }
    lower.add(finding);
    return true;
  }

  /** {@code deployer} is a step's {@code deploy}, or one of a config's {@code deployers}. */
  public static boolean reportDeployerType(Lowering lower, Node deployer) {
    Optional<Entry> type =
        deployer.has(DeployerKeys.NAME) ? Optional.empty() : deployer.entry("type");
    if (type.isEmpty()) {
      return false;
    }
    Span span = type.get().nameSpan();
    lower.add(
        Finding.error(
                Code.OLD_SYNTAX,
                span,
                "since engine 0.9, a deployer's \"type\" is called \"deployer_name\"")
            .withFix(Fix.replace(DeployerKeys.NAME, span, DeployerKeys.NAME, true)));
    return true;
  }

  public static boolean reportPluginName(Lowering lower, ArcaflowStep step) {
    Scalar image = step.legacyPlugin().orElse(null);
    if (image == null
        || lower.cursor().isOn(image.span())
        || image.text().isEmpty()
        || image.tag() != null) {
      return false;
    }
    Entry key = step.pluginEntry().orElseThrow();
    String gap = new MappingEdits(lower.document()).tightSeparator(step.node(), key);
    String written = image.span().of(lower.text());
    Span value =
        new Span(key.key().span().end(), Math.max(key.key().span().end(), image.span().end()));
    String real =
        gap.startsWith("\n") && !written.contains("\n")
            ? ":" + gap + "  deployment_type: image" + gap + "  src: " + written
            : ": {deployment_type: image, src: " + ScalarEdits.quoted(image.text().strip()) + "}";
    lower.add(
        Finding.error(
                Code.OLD_SYNTAX,
                image.span(),
                "since engine 0.9, \"plugin\" is a mapping with deployment_type and src")
            .withFix(Fix.replace("Write deployment_type: image and src", value, real, true)));
    return true;
  }

  private static boolean isUnversioned(Node root) {
    for (Entry entry : root.entries()) {
      if (entry.name().equals("version")
          || Spelling.closest(entry.name(), List.of("version")).isPresent()) {
        return false;
      }
    }
    return !root.entries().isEmpty() && !root.broken();
  }
}
