package dev.flowsight.typecheck.zenflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.GoYaml;
import dev.flowsight.typecheck.values.PlainValues;
import dev.flowsight.typecheck.zenflow.keys.ZenflowDecoding;
import org.jspecify.annotations.Nullable;

/** A mapping of a zenflow file. Each kind has an accessor for each of its keys. */
public abstract sealed class Section
    permits Workflow, ZenflowStep, AgentSection, LoopSection, OptionsSection {
  private final Node node;
  private final boolean json;
  private final Type.Struct declared;

  Section(Node node, boolean json, Type.Struct declared) {
    this.node = node;
    this.json = json;
    this.declared = declared;
  }

  public Node node() {
    return node;
  }

  /** Whether the file is read by Go's JSON decoder, and not by go-yaml. */
  public boolean isJson() {
    return json;
  }

  /** Whether a key is unreadable or unknown, so that the author may have meant one we lack. */
  public boolean isDamaged() {
    if (node.broken() || !(node instanceof Mapping)) {
      return true;
    }
    for (Entry entry : node.entries()) {
      if (entry.value().broken() || ZenflowDecoding.field(declared, entry.name(), json) == null) {
        return true;
      }
    }
    return false;
  }

  /** A value that zenflow gives no type, such as an item or a tool's argument. */
  public @Nullable Object data(Node value) {
    return json ? PlainValues.of(value) : GoYaml.of(value);
  }

  SectionKey key(String name) {
    return new SectionKey(node, name, json);
  }
}
