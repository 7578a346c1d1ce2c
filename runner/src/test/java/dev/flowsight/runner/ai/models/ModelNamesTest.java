package dev.flowsight.runner.ai.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelNamesTest {
  private static ModelNames names(String variables) {
    Map<String, String> env = new HashMap<>();
    for (String variable : variables.split(" ", -1)) {
      String[] pair = variable.split("=", 2);
      env.put(pair[0], pair[pair.length - 1]);
    }
    return new ModelNames(env);
  }

  @ParameterizedTest
  @CsvSource({
    "openai/gpt-5,      OPENAI_API_KEY=k,      https://api.openai.com/v1,  gpt-5",
    "claude-haiku-4-5,  ANTHROPIC_API_KEY=k,   https://api.anthropic.com,  claude-haiku-4-5",
    "o3,                OPENAI_API_KEY=k,      https://api.openai.com/v1,  o3",
    "groq/llama,        GROQ_API_KEY=k,        https://api.groq.com/openai/v1, llama",
    "grok-4,            XAI_API_KEY=k,         https://api.x.ai/v1,        grok-4",
    "together/a/b,      TOGETHER_API_KEY=k,    https://api.together.xyz/v1, a/b",
    "fptcloud/m,        FPT_API_KEY=k FPT_REGION=jp, https://mkp-api.fptcloud.jp/v1, m",
    "runpod/m,          RUNPOD_API_KEY=k RUNPOD_ENDPOINT_ID=e1, https://api.runpod.ai/v2/e1/openai/v1, m",
    "vertex/m,          GOOGLE_API_KEY=k,      https://generativelanguage.googleapis.com, m",
    "vertex/m,          GOOGLE_VERTEX_BASE_URL=http://box, http://box,     google/m",
    "bedrock/eu.m,      AWS_BEARER_TOKEN_BEDROCK=k, https://bedrock-runtime.eu-west-1.amazonaws.com, eu.m",
    "meta.m,            AWS_BEARER_TOKEN_BEDROCK=k AWS_REGION=ca-1, https://bedrock-runtime.ca-1.amazonaws.com, meta.m",
    "compat/org/llama,  none,                  http://localhost:8080/v1,   org/llama",
    "ollama/qwen:7b,    OLLAMA_HOST=box:1234/, http://box:1234/v1,         qwen:7b"
  })
  void namesResolve(String name, String variable, String url, String model) {
    Endpoint endpoint = names(variable).resolve(name);
    assertEquals(List.of(url, model), List.of(endpoint.baseUrl(), endpoint.model()));
  }

  @ParameterizedTest
  @CsvSource({
    "anthropic/x,  none,                      set ANTHROPIC_API_KEY",
    "gemini-3,     OPENAI_API_KEY=k,          set GOOGLE_GENERATIVE_AI_API_KEY or GEMINI_API_KEY",
    "azure/x,      AZURE_API_KEY=k,           set AZURE_OPENAI_ENDPOINT",
    "bedrock/x,    AWS_ACCESS_KEY_ID=k,       AWS_SECRET_ACCESS_KEY",
    "bedrock/x,    AWS_REGION=a.example/,     is no AWS region",
    "groq/x,       OPENAI_API_KEY=k,          set GROQ_API_KEY",
    "runpod/x,     RUNPOD_API_KEY=k,          set RUNPOD_ENDPOINT_ID or RUNPOD_BASE_URL",
    "vertex/x,     GCLOUD_PROJECT=p,          needs Google's default credentials",
    "cohere/x,     COHERE_API_KEY=k,          provider \"cohere\" is not supported",
    "mistrall/x,   none,                      did you mean \"mistral\"?",
    "llama,        none,                      write PROVIDER/llama",
    "openai/,      OPENAI_API_KEY=k,          names no model",
    "compat/x,     COMPAT_BASE_URL=localhost, must be an http or https URL"
  })
  void whatIsMissingIsNamed(String name, String variable, String advice) {
    String message =
        assertThrows(ModelException.class, () -> names(variable).resolve(name)).getMessage();
    assertTrue(message.contains(advice), message);
  }

  @ParameterizedTest
  @CsvSource({
    "OPENAI, https://api.openai.com/v1,              true",
    "OPENAI, http://api.openai.com/v1,               false",
    "OPENAI, https://api.openai.com.example.invalid, false",
    "OPENAI, https://api.openai.com@example.invalid, false",
    "OPENAI, https://api.anthropic.com,              false",
    "OPENAI, http://127.0.0.1.example.invalid,       false",
    "OPENAI, http://127.0.0.1:9/v1,                  true",
    "OPENAI, http://[::1]:9/v1,                      true",
    "AZURE,  https://ours.openai.azure.com,          true"
  })
  void onlyLoopbackAndTheVendorAreTrusted(Provider provider, String url, boolean trusted) {
    assertEquals(trusted, new Endpoint(provider, url, "key", "m").isTrusted());
  }
}
