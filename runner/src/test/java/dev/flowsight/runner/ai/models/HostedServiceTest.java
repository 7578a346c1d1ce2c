package dev.flowsight.runner.ai.models;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.ai.agents.PromptRuns;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HostedServiceTest extends PromptRuns {
  static List<HostedService> services() {
    return HostedService.ALL;
  }

  @ParameterizedTest
  @MethodSource("services")
  void eachServiceIsAskedAtItsAddressWithItsKey(HostedService service) {
    env.put(service.urlVariable(), server.url());
    env.put(service.keyVariables().get(0), "key-of-" + service.prefix());
    RunResult result =
        request("name: t\nsteps: [{id: a, instructions: Hi.}]")
            .model(service.prefix() + "/m")
            .quiet(true)
            .run();
    assertEquals("re: ## Task\nHi.\n", result.output(), result::error);
    assertEquals("m", lastRequest().model());
    assertHolds("key-of-" + service.prefix(), lastRequest().headers());
  }

  @Test
  void aGatewayKeepsAModelWhoseNameStartsWithAnotherVendor() {
    String workflow =
        """
        name: t
        config: {provider: {type: openai, base_url: '%s/v1'}}
        agents: {a: {inline: {prompt: You help.}}}
        steps: [{id: s, agent: a, prompt: Hi.}]
        """;
    request(workflow.formatted(server.url())).model("deepseek/chat").run();
    assertEquals("deepseek/chat", lastRequest().model());
  }
}
