package dev.flowsight.typecheck.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
  @ParameterizedTest
  @CsvSource({
    "*.yaml,       a/b.yaml,     true",
    "/b.yaml,      a/b.yaml,     false",
    "a/*.yaml,     a/c/b.yaml,   false",
    "a/**/b.yaml,  a/b.yaml,     true",
    "a/**,         a/c/b.yaml,   true",
    "build/,       x/build/b,    true",
    "build/,       x/build,      false",
    "v[0-9].y?l,   v7.yml,       true",
    "v[!0-9].yml,  v7.yml,       false",
    "\\*.yml,      a.yml,        false",
    "*a*a*a*a*a*a*a*a*a*a*a*a*b, aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, false",
  })
  void covers(String pattern, String path, boolean answer) {
    assertEquals(answer, Glob.of(pattern).covers(Path.of(path)));
  }
}
