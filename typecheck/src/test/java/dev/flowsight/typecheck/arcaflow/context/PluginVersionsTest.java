package dev.flowsight.typecheck.arcaflow.context;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginVersionsTest {
  @ParameterizedTest
  @CsvSource({
    ":0.9.0, :0.4.0 :0.10.0, :0.10.0",
    ":1.9.0, :1.2.0 :2.0.0, :1.2.0",
    ":1.5.0, :1.4.0 :1.4.7, :1.4.7",
    ":1.5.0, :1.6.0 :1.6.7, :1.6.0",
    ":2, :1 :3, :3",
    ":v1.2.3, :1.2.4-rc1 :latest, :1.2.4-rc1",
    ":latest, :0.9.0 :0.10.0 :main, :0.10.0",
    "'', :9.0 :latest, :latest",
    ":main@sha256:ab, :main :1.0, :main",
    "@sha256:ab, :1.0 :1.1, :1.1",
    ":99999999999999999999, :1 :2, :2"
  })
  void theNearestVersionIsChosen(String wanted, String stored, String nearest) {
    List<String> others = Stream.of(stored.split(" ", -1)).map(tag -> "kit" + tag).toList();
    assertEquals(Optional.of("kit" + nearest), PluginVersions.nearest("kit" + wanted, others));
  }

  @ParameterizedTest
  @CsvSource({
    "host:5000/lab/kit, host:5000/lab/kit",
    "host:5000/lab/kit:1@sha256:ab, host:5000/lab/kit",
    "kit@git+https://example.com/kit.git@1a2b, kit@git+https://example.com/kit.git"
  })
  void aNameLacksOnlyTheVersion(String src, String name) {
    assertEquals(name, PluginVersions.name(src));
  }
}
