package dev.flowsight.corpus.robustness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Files as people save and type them give the clean file's result, or name the cause. */
class SavedFilesTest {
  private static final Set<String> REFUSED_BY_ENGINE =
      Set.of(
          "stepflow, byte-order mark",
          "stepflow, UTF-16 LE",
          "stepflow, UTF-16 BE without a mark",
          "arcaflow, UTF-16 BE without a mark",
          "goflow, UTF-16 BE without a mark",
          "zenflow, UTF-16 BE without a mark");

  @TempDir Path folder;

  private static Function<String, byte[]> utf8(UnaryOperator<String> change) {
    return text -> change.apply(text).getBytes(StandardCharsets.UTF_8);
  }

  private List<String> check(String name, byte[] bytes) throws IOException {
    Files.write(folder.resolve(name), bytes);
    return Samples.findings(Flowsight.call(folder, "check", "--format", "json", name));
  }

  @TestFactory
  Stream<DynamicTest> otherFormsAreReadAlike() {
    Map<String, Function<String, byte[]>> forms =
        Map.of(
            "byte-order mark", utf8(text -> "\uFEFF" + text),
            "UTF-16 LE", text -> ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE),
            "UTF-16 BE without a mark", text -> text.getBytes(StandardCharsets.UTF_16BE),
            "CRLF", utf8(text -> text.replace("\n", "\r\n")),
            "lone CR", utf8(text -> text.replace("\n", "\r")),
            "document markers", utf8(text -> "---\n" + text + "...\n"),
            "trailing blanks", utf8(text -> text.replace("\n", "  \n") + "\n\n"),
            "no last line end", utf8(String::stripTrailing));
    return Samples.BY_DIALECT.entrySet().stream()
        .flatMap(
            sample ->
                forms.entrySet().stream()
                    .map(
                        form ->
                            DynamicTest.dynamicTest(
                                sample.getKey() + ", " + form.getKey(),
                                () -> {
                                  List<String> clean =
                                      check(
                                          "clean.yaml",
                                          sample.getValue().getBytes(StandardCharsets.UTF_8));
                                  assertEquals(1, clean.size(), clean.toString());
                                  List<String> saved =
                                      check("SAVED.YML", form.getValue().apply(sample.getValue()));
                                  if (REFUSED_BY_ENGINE.contains(
                                      sample.getKey() + ", " + form.getKey())) {
                                    String cause = saved.remove(0);
                                    assertTrue(
                                        cause.matches("encoding: .*(byte-order mark|UTF-16).*"),
                                        cause);
                                  }
                                  assertEquals(clean, saved);
                                })));
  }

  @TestFactory
  Stream<DynamicTest> harmfulFormsNameTheirCause() {
    Map<String, Function<String, byte[]>> forms =
        Map.of(
            "Windows-1252", text -> text.getBytes(java.nio.charset.Charset.forName("windows-1252")),
            "tab",
                utf8(
                    text ->
                        text.replaceFirst("\n {2}(?=(- id: ship|- id: build|name|root))", "\n\t")),
            "no-break space",
                utf8(
                    text ->
                        text.replaceFirst(
                            "\n {2}(?=(- id: ship|- id: build|name|root))", "\n\u00a0\u00a0")),
            "curly quote", utf8(text -> text.replaceFirst("\"([^\"]*)\"", "\"$1”")),
            "merge conflict", utf8(text -> text + "<<<<<<< HEAD\n=======\n>>>>>>> other\n"));
    return Samples.BY_DIALECT.entrySet().stream()
        .flatMap(
            sample ->
                forms.entrySet().stream()
                    .map(
                        form ->
                            DynamicTest.dynamicTest(
                                sample.getKey() + ", " + form.getKey(),
                                () -> {
                                  List<String> found =
                                      check("saved.yaml", form.getValue().apply(sample.getValue()));
                                  assertTrue(
                                      found.stream()
                                          .anyMatch(
                                              finding ->
                                                  finding
                                                      .replace("merge-", "merge ")
                                                      .contains(form.getKey())),
                                      found.toString());
                                })));
  }

  @Test
  void aTurkishOrPlainLocaleAndANonAsciiPathChangeNothing() throws IOException {
    for (var sample : Samples.BY_DIALECT.entrySet()) {
      Flowsight.write(folder, "plain/" + sample.getKey() + ".YAML", sample.getValue());
    }
    List<String> clean = Samples.findings(Flowsight.call(folder, "check", "--format", "json"));
    assertEquals(5, clean.size());
    // The shell makes the name, since this JVM's own locale may not be able to.
    ProcessBuilder builder =
        new ProcessBuilder(
                "sh",
                "-c",
                "name=$(printf 'i\\305\\237 ak\\304\\261\\305\\237\\304\\261'); mv plain \"$name\"; \"$0\" check --format json --fail-on HINT \"$name\"; code=$?; mv \"$name\" plain; exit $code",
                Flowsight.launcher())
            .directory(folder.toFile());
    builder.environment().put("LC_ALL", "C");
    builder.environment().put("FLOWSIGHT_JAVA_OPTS", "-Duser.language=tr -Duser.country=TR");
    Flowsight.Result result = Flowsight.run(builder, "");
    assertTrue(Samples.findings(result).containsAll(clean), result.toString());
    assertTrue(result.out().contains("iş akışı/"), result.out());
  }
}
