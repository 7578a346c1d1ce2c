package dev.flowsight.typecheck.goflow.check;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.dialects.CompanionFormat;
import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.goflow.keys.AgentFileKeys;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.recognition.Likelihood;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An agent in a Markdown file. */
public final class AgentFileFormat implements CompanionFormat {
  @Override
  public Companion.Kind kind() {
    return Companion.Kind.AGENT;
  }

  @Override
  public YamlReader reader(Path file) {
    return YamlReader.GO_YAML;
  }

  /** Never more than possible: Copilot and Claude have such files too, with other rules. */
  @Override
  public Likelihood likelihood(Path file, Document document) {
    if (!WorkflowSearch.isMarkdown(file)) {
      return Likelihood.NONE;
    }
    Path folder = file.getParent();
    Node root = document.root();
    return file.toString().endsWith(".agent.md")
            || (folder != null && folder.endsWith("agents"))
            || root.has("name")
            || root.has("description")
            || root.has("tools")
            || root.has("model")
        ? Likelihood.POSSIBLE
        : Likelihood.NONE;
  }

  @Override
  public Type keys() {
    return AgentFileKeys.FRONT_MATTER;
  }

  @Override
  public void lower(Lowering lower, @Nullable Analysis workflow) {
    new AgentFileCheck(lower).run();
  }
}
