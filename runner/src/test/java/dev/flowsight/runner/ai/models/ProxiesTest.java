package dev.flowsight.runner.ai.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.runner.testing.ModelServer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class ProxiesTest {
  private static Endpoint at(String url) {
    return new Endpoint(Provider.COMPATIBLE, url, ModelServer.KEY, "m");
  }

  private static String ask(String url, Map<String, String> env) throws InterruptedException {
    var prompt =
        new Prompt(
            "",
            List.of(new Message.User("hi", List.of())),
            List.of(),
            false,
            Sampling.DEFAULT,
            Thinking.OFF,
            false);
    return ModelChain.of(List.of(at(url)), env)
        .ask(prompt, new Retries(0, Duration.ZERO), RequestListener.unheard())
        .text();
  }

  @ParameterizedTest
  @CsvSource({
    "https://api.a.test, '', secure.test:3128",
    "http://api.a.test, '', plain.test:80",
    "https://api.a.test, *, null",
    "https://api.a.test, 'b.test, A.test', null",
    "https://api.a.test, .a.test, null",
    "https://api.a.test, *.a.test, null",
    "https://api.a.test, pi.a.test, secure.test:3128",
    "https://api.a.test, a.test:443, null",
    "https://api.a.test, a.test:8443, secure.test:3128",
    "https://192.0.2.7, 192.0.2.0/24, null",
    "https://192.0.2.7, 192.0.2.128/25, secure.test:3128",
    "https://localhost:8443, '', null",
    "http://127.0.0.1:8080, '', null"
  })
  void theEnvironmentChoosesTheRoute(String url, String exempt, String proxy) {
    var env =
        Map.of(
            "HTTPS_PROXY",
            "secure.test:3128",
            "http_proxy",
            "http://plain.test/",
            "no_proxy",
            exempt);
    assertEquals(proxy, String.valueOf(Proxies.of(at(url), env)));
  }

  @Test
  void aPlainRequestGoesToTheProxy() throws Exception {
    try (ModelServer proxy = new ModelServer().then(CannedReply.text("relayed"))) {
      assertEquals("relayed", ask("http://models.invalid/v1", Map.of("HTTP_PROXY", proxy.url())));
      assertEquals("models.invalid", proxy.requests().get(0).headers().get("host"));
    }
  }

  @Test
  void anUnusableProxyIsRefusedWithoutItsPassword() {
    var env = Map.of("HTTPS_PROXY", "socks5://me:hidden@proxy.test:1080");
    assertEquals(
        "HTTPS_PROXY must be an address such as http://proxy.example:3128",
        assertThrows(ModelException.class, () -> Proxies.of(at("https://a.test"), env))
            .getMessage());
  }
}
