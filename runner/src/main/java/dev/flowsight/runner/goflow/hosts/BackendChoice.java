package dev.flowsight.runner.goflow.hosts;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.models.Endpoint;
import dev.flowsight.runner.ai.models.ModelChain;
import dev.flowsight.runner.ai.models.ModelException;
import dev.flowsight.runner.ai.models.ModelNames;
import dev.flowsight.runner.ai.models.Provider;
import dev.flowsight.runner.goflow.plan.Plan;
import dev.flowsight.runner.goflow.plan.PlannedStep;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.goflow.syntax.GoflowConfig;
import java.util.List;
import java.util.Map;

/** Chooses what answers the prompts, and refuses the run now if that cannot work. */
public final class BackendChoice {
  private static final List<String> TYPES = List.of("openai", "anthropic", "azure", "ollama");

  private BackendChoice() {}

  public static PromptBackend choose(Run run, Plan plan) {
    List<PlannedStep> steps = plan.steps();
    Agents agents = Agents.of(run);
    if (run.mocking()) {
      return new ModelBackend(
          run,
          agents,
          steps,
          planned -> ModelChain.named(planned.models().stream().findFirst().orElse("mock")));
    }
    boolean cli = plan.options().cli();
    GoflowConfig.ProviderSettings provider = plan.workflow().config().provider();
    String named = run.options().model().orElse("");
    // A gateway's own model names may hold a slash too.
    if (!cli && (provider == null ? named.contains("/") : ModelNames.namesProvider(named))) {
      ModelChain model = agents.model(named);
      return new ModelBackend(run, agents, steps, planned -> model);
    }
    if (provider == null || cli) {
      return new CopilotBackend(run, agents, plan);
    }
    try {
      Endpoint endpoint = endpoint(provider, run.options().environment());
      PromptBackend backend =
          new ModelBackend(run, agents, steps, planned -> models(run, planned, endpoint));
      agents.admit(endpoint, provider.apiKeyEnv());
      return backend;
    } catch (ModelException e) {
      throw new Refusal(String.valueOf(e.getMessage())).at(run.at(provider.node().span()));
    } catch (Refusal e) {
      throw e.at(run.at(provider.node().span()));
    }
  }

  private static ModelChain models(Run run, PlannedStep planned, Endpoint endpoint) {
    if (planned.models().isEmpty()) {
      throw new Refusal(
              "step \"%s\" has no model for the provider; set config.model, or use --model"
                  .formatted(planned.id()))
          .at(run.at(planned.span()));
    }
    return ModelChain.of(
        planned.models().stream().map(endpoint::withModel).toList(), run.options().environment());
  }

  private static Endpoint endpoint(
      GoflowConfig.ProviderSettings provider, Map<String, String> env) {
    String type = provider.type();
    if (!TYPES.contains(type)) {
      throw Refusal.unknown("there is no provider type", type, TYPES);
    }
    String variable = provider.apiKeyEnv();
    String key = env.getOrDefault(variable, "");
    if (!variable.isEmpty() && key.isBlank()) {
      throw new Refusal(
          "BYOK provider \"%s\": env var \"%s\" is empty or not set".formatted(type, variable));
    }
    String url = provider.baseUrl().replaceAll("/+$", "");
    return switch (type) {
      case "openai" -> at(Provider.OPENAI, url, Provider.OPENAI.defaultUrl(), key);
      case "anthropic" -> at(Provider.ANTHROPIC, url, Provider.ANTHROPIC.defaultUrl(), key);
      case "ollama" -> at(Provider.COMPATIBLE, withPath(url, "/v1"), ModelNames.OLLAMA_URL, key);
      default -> at(Provider.AZURE, withPath(url, "/openai/v1"), "", key);
    };
  }

  private static String withPath(String url, String usual) {
    return url.matches("\\w+://[^/]+") ? url + usual : url;
  }

  private static Endpoint at(Provider provider, String url, String usual, String key) {
    if (url.isEmpty() && usual.isEmpty()) {
      throw new Refusal("this provider needs a base_url");
    }
    Endpoint endpoint = new Endpoint(provider, url.isEmpty() ? usual : url, key, "");
    if (key.isEmpty() && endpoint.isHosted()) {
      throw new Refusal(
          endpoint.origin() + " needs a key; name its environment variable in api_key_env");
    }
    return endpoint;
  }
}
