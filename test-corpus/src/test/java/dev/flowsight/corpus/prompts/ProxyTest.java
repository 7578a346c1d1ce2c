package dev.flowsight.corpus.prompts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ProxyTest {
  @TempDir Path folder;

  private static List<String> refuseOne(ServerSocket proxy) throws IOException {
    try (Socket socket = proxy.accept()) {
      var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      List<String> head = in.lines().takeWhile(line -> !line.isEmpty()).toList();
      socket
          .getOutputStream()
          .write("HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\n\r\n".getBytes(UTF_8));
      return head;
    }
  }

  @Test
  void aSecureCallAsksForATunnelWithThePasswordAndWithoutTheKey() throws Exception {
    Flowsight.write(
        folder, "a.yaml", "pipeline: {name: p, steps: [{name: a, action: ai, prompt: hi}]}\n");
    try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      var heard = new FutureTask<>(() -> refuseOne(proxy));
      new Thread(heard).start();
      String address = "127.0.0.1:" + proxy.getLocalPort();
      ProcessBuilder run = Flowsight.process(folder, "run", "a.yaml", "--model", "compat/m");
      run.environment().keySet().removeAll(List.of("NO_PROXY", "no_proxy"));
      run.environment().put("HTTPS_PROXY", "http://me:p%40ss@" + address);
      run.environment().put("COMPAT_BASE_URL", "https://models.invalid/v1");
      run.environment().put("COMPAT_API_KEY", "sk-private");
      String log = Flowsight.run(run, "").err();

      assertTrue(log.contains("through the proxy " + address) && log.contains("403"), log);
      List<String> head = heard.get();
      assertEquals("CONNECT models.invalid:443 HTTP/1.1", head.get(0));
      assertTrue(head.contains("Proxy-Authorization: Basic bWU6cEBzcw=="), head.toString());
      assertFalse(head.toString().contains("sk-private"));
    }
  }
}
