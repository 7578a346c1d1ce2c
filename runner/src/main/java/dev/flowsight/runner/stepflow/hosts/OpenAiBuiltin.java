package dev.flowsight.runner.stepflow.hosts;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.models.Message;
import dev.flowsight.runner.ai.models.ModelChain;
import dev.flowsight.runner.ai.models.ModelException;
import dev.flowsight.runner.ai.models.ModelNames;
import dev.flowsight.runner.ai.models.Prompt;
import dev.flowsight.runner.ai.models.RequestListener;
import dev.flowsight.runner.ai.models.Retries;
import dev.flowsight.runner.ai.models.Sampling;
import dev.flowsight.runner.ai.models.Thinking;
import dev.flowsight.runner.ai.models.Tokens;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.FlowFailure;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The {@code openai} built-in. As upstream, it sends the messages and no settings. */
public final class OpenAiBuiltin {
  private static final String MODEL = "openai/gpt-3.5-turbo";

  private OpenAiBuiltin() {}

  public static Object ask(Run run, RunScope step, Grammar grammar, Map<String, Object> input)
      throws ComponentError, InterruptedException {
    Map<String, String> environment = new HashMap<>(run.options().environment());
    if (input.get("api_key") instanceof String key) {
      run.secrets().add("api_key", key);
      environment.put("OPENAI_API_KEY", key);
    }
    List<String> system = new ArrayList<>();
    List<Message> messages = new ArrayList<>();
    for (Object item : JsonFields.list(input.get("messages"))) {
      String content = JsonFields.text(JsonFields.map(item).get("content"));
      switch (JsonFields.text(JsonFields.map(item).get("role"))) {
        case "system" -> system.add(content);
        case "user" -> messages.add(new Message.User(content, List.of()));
        default ->
            messages.add(new Message.Answer(content, "", List.of(), Map.of(), Tokens.NONE, ""));
      }
    }
    try {
      ModelChain model =
          ModelChain.of(
              List.of(new ModelNames(environment).resolve(run.options().model().orElse(MODEL))),
              environment);
      Prompt prompt =
          new Prompt(
              String.join("\n\n", system),
              messages,
              List.of(),
              false,
              Sampling.DEFAULT.limitedTo(run.options().maxOutputTokens().orElse(null)),
              Thinking.OFF,
              false);
      RequestListener doubts =
          new RequestListener() {
            @Override
            public void doubt(String reason) {
              step.warn(reason);
            }
          };
      return Json.object("response", model.ask(prompt, Retries.DEFAULT, doubts).text());
    } catch (ModelException e) {
      if (e.isPermanent()) {
        throw FlowFailure.of(grammar, ErrorCode.COMPONENT_FAILED, String.valueOf(e.getMessage()))
            .permanent();
      }
      throw ComponentError.unreachable(String.valueOf(e.getMessage()));
    }
  }
}
