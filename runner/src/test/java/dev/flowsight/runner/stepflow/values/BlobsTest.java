package dev.flowsight.runner.stepflow.values;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.flowsight.runner.events.Secrets;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.SerdeJson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlobsTest {
  @Test
  void idHashesTheKeysInTheirOrder() throws IOException {
    assertEquals(
        "9cd14cf2a84c65b51da5158284140aa6809621b7b9c3667deca511cdf1ca7013",
        Blob.of(SerdeJson.read("{\"b\": 1, \"a\": [true, null, \"é\"]}"), "data")
            .id(Generation.NEW));
    assertEquals(
        "17c8c6f7f948ee1c9b93b1bc35f6edc29cbaf3022bff7d076d1c4831dd8a44a2",
        Blob.of(SerdeJson.read("{\"a\": [true, null, \"é\"], \"b\": 1}"), "flow")
            .id(Generation.NEW));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1",
        "1.0",
        "-0.0",
        "0.1",
        "0.00001",
        "1e-6",
        "1.5e-7",
        "2e+23",
        "1e+16",
        "1000000000000000.0",
        "5e-324",
        "\"\\u001f\\n/\\\"\""
      })
  void valuesKeepUpstreamsSpelling(String json) throws IOException {
    assertEquals(json, SerdeJson.write(SerdeJson.read(json)));
  }

  /** The id is the one that stepflow-orchestrator 0.13.0 gives. */
  @Test
  void floatsAndControlCharactersHashAsUpstreams() {
    List<Object> data =
        List.of(
            1e-6,
            1.5e300,
            1e-5,
            1e16,
            123456789012345680.0,
            1e21,
            "\177\037" + (char) 0x2028 + "é/");
    assertEquals(
        "baec15a2045f6a7b337ffc31a6a408b085c74855647cd06e6088a7ebb2a0aee7",
        Blob.of(data, "data").id(Generation.NEW));
    assertEquals("1e16", SerdeJson.write(1e16, false));
  }

  @Test
  void blobsOutliveTheirStore(@TempDir Path folder) throws IOException {
    Blob blob = Blob.of(Json.object("b", 1.0, "a", null), "data");
    String id = new Blobs(folder, Long.MAX_VALUE, Generation.NEW, new Secrets("run")).put(blob);
    assertEquals(
        id,
        new Blobs(folder, Long.MAX_VALUE, Generation.NEW, new Secrets("run"))
            .get(id)
            .id(Generation.NEW));
  }

  @Test
  void anIdIsNeverAPath(@TempDir Path folder) {
    var refusal =
        assertThrows(
            IOException.class,
            () -> new Blobs(folder, 1, Generation.NEW, new Secrets("run")).get("../run"));
    assertEquals("a blob id is 64 hex digits, not \"../run\"", refusal.getMessage());
  }
}
