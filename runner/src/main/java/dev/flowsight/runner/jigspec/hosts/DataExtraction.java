package dev.flowsight.runner.jigspec.hosts;

import dev.flowsight.runner.ai.agents.Agent;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.agents.Conversation;
import dev.flowsight.runner.ai.agents.Reply;
import dev.flowsight.runner.ai.tools.SubmitResult;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.schemas.SchemaValidator;
import dev.flowsight.typecheck.values.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Has a model hand in data that fits a JSON Schema, as the arguments of a tool. */
final class DataExtraction {
  private static final int TRIES = 3;

  private final Agents agents;

  DataExtraction(Agents agents) {
    this.agents = agents;
  }

  /** A tool's arguments are named, so a list or a free-form object travels inside one. */
  @Nullable Object extractAny(RunScope scope, Agent agent, String prompt, Object schema) {
    Map<String, @Nullable Object> root = Json.members((Map<?, ?>) schema);
    if (root.containsKey("properties")) {
      return extractObject(scope, agent, prompt, root);
    }
    var wrapper = Json.object("type", "object", "properties", Map.of("data", root));
    wrapper.put("required", List.of("data"));
    for (String key : List.of("$defs", "definitions")) {
      if (root.containsKey(key)) {
        wrapper.put(key, root.remove(key));
      }
    }
    return extractObject(scope, agent, prompt, wrapper).get("data");
  }

  Map<String, @Nullable Object> extractObject(
      RunScope scope, Agent agent, String prompt, Map<String, ?> schema) {
    SchemaValidator validator = SchemaValidator.of(schema);
    AtomicReference<String> problem = new AtomicReference<>("the model gave no structured result");
    SubmitResult submit =
        new SubmitResult(
            schema,
            data -> {
              String faults =
                  validator.validate(data).stream()
                      .map(Object::toString)
                      .collect(Collectors.joining("; "));
              problem.set("the model's data does not fit output_schema: " + faults);
              return Optional.of(faults).filter(text -> !text.isEmpty());
            });
    Conversation talk = agents.talk(scope, agent.tools(List.of(submit.tool())));
    if (agent.tools().isEmpty()) {
      talk.require(submit.tool(), prompt, TRIES);
    } else if (talk.say(prompt).ending() != Reply.Ending.TOOL) {
      talk.require(submit.tool(), "Now hand in the result.", TRIES);
    }
    return submit.value().orElseThrow(() -> new RunFailure(String.valueOf(problem.get())));
  }
}
