package dev.flowsight.runner.ai.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelNamesTest {
  private static ModelNames names(String variable) {
    String[] pair = variable.split("=");
    return new ModelNames(pair.length == 2 ? Map.of(pair[0], pair[1]) : Map.of());
  }

  @ParameterizedTest
  @CsvSource({
    "openai/gpt-5,      OPENAI_API_KEY=k,      https://api.openai.com/v1,  gpt-5",
    "claude-haiku-4-5,  ANTHROPIC_API_KEY=k,   https://api.anthropic.com,  claude-haiku-4-5",
    "o3,                OPENAI_API_KEY=k,      https://api.openai.com/v1,  o3",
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
    "bedrock/x,    OPENAI_API_KEY=k,          provider \"bedrock\" is not supported",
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
