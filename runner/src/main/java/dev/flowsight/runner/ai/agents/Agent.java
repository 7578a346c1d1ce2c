package dev.flowsight.runner.ai.agents;

import dev.flowsight.runner.ai.models.ModelChain;
import dev.flowsight.runner.ai.models.Retries;
import dev.flowsight.runner.ai.models.Sampling;
import dev.flowsight.runner.ai.tools.Tool;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model with its instructions, tools and limits. Each method gives a changed copy.
 *
 * @param retries null takes {@code --max-retries}, else the default
 * @param inbox gives the messages that have come for the agent; it is emptied before each turn
 * @param fields added to each of the agent's events
 */
public record Agent(
    ModelChain model,
    String system,
    List<Tool> tools,
    int maxTurns,
    Sampling sampling,
    @Nullable Retries retries,
    @Nullable Supplier<List<String>> inbox,
    Map<String, ?> fields) {

  public static Agent on(ModelChain model) {
    return new Agent(model, "", List.of(), 50, Sampling.DEFAULT, null, null, Map.of());
  }

  public Agent system(String text) {
    return new Agent(model, text, tools, maxTurns, sampling, retries, inbox, fields);
  }

  /** Adds tools; one replaces an earlier one of the same name. */
  public Agent tools(List<Tool> more) {
    Map<String, Tool> byName = new LinkedHashMap<>();
    Stream.concat(tools.stream(), more.stream()).forEach(tool -> byName.put(tool.name(), tool));
    List<Tool> all = List.copyOf(byName.values());
    return new Agent(model, system, all, maxTurns, sampling, retries, inbox, fields);
  }

  /** The most model calls that one message may lead to. */
  public Agent maxTurns(int turns) {
    return new Agent(model, system, tools, turns, sampling, retries, inbox, fields);
  }

  public Agent sampling(Sampling settings) {
    return new Agent(model, system, tools, maxTurns, settings, retries, inbox, fields);
  }

  /** Extra tries of one request after a rate limit, a server fault or a broken connection. */
  public Agent retries(int extra) {
    return retries(new Retries(extra, Retries.DEFAULT.firstPause()));
  }

  public Agent retries(Retries policy) {
    return new Agent(model, system, tools, maxTurns, sampling, policy, inbox, fields);
  }

  public Agent inbox(Supplier<List<String>> messages) {
    return new Agent(model, system, tools, maxTurns, sampling, retries, messages, fields);
  }

  public Agent fields(Map<String, ?> more) {
    return new Agent(model, system, tools, maxTurns, sampling, retries, inbox, more);
  }
}
