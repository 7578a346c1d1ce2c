package dev.flowsight.corpus;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.cases.CaseFileCheck;
import dev.flowsight.typecheck.cases.MockFileCheck;
import dev.flowsight.typecheck.dialects.CompanionFormat;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.findings.CheckPages;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The generated pages equal their source. {@code UPDATE_DOCS=1} rewrites them. */
class ReferencePagesTest {
  @Test
  void checks() throws IOException {
    StringBuilder page =
        new StringBuilder(
            """
        # Checks

        `flowsight explain CODE` prints one of these sections. This page is generated from the same
        source, and a test holds each example to its code. In an example, `#- PATH` starts another file.
        """);
    for (String code : CheckPages.codes()) {
      page.append("\n## ").append(code).append("\n\n").append(CheckPages.page(code).orElseThrow());
    }
    holds("docs/checks.md", page.toString());
  }

  @Test
  void keys() throws IOException {
    keys("test", CaseFileCheck.keys());
    keys("mocks", MockFileCheck.keys());
    for (Dialect dialect : Dialects.all()) {
      keys(dialect.name(), dialect.keys());
      for (CompanionFormat format : dialect.companions()) {
        keys(dialect.name() + "-" + format.kind().word(), format.keys());
      }
    }
  }

  private static void keys(String name, Type keys) throws IOException {
    StringBuilder page =
        new StringBuilder(
            "# "
                + name.replace('-', ' ')
                + " keys\n\nGenerated from the declarations that the checker and completion use.\n");
    Set<Type> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Map.Entry<String, Type>> pending = new ArrayDeque<>(List.of(Map.entry("", keys)));
    while (!pending.isEmpty()) {
      var next = pending.poll();
      for (Type type : Types.alternatives(next.getValue())) {
        if (seen.add(type)) {
          section(next.getKey(), type, page, pending);
        }
      }
    }
    holds("docs/keys/" + name + ".md", page.toString());
  }

  private static void section(
      String path, Type type, StringBuilder page, Deque<Map.Entry<String, Type>> pending) {
    if (type instanceof Type.ListOf list) {
      pending.add(Map.entry(path + "[]", list.items()));
    } else if (type instanceof Type.MapOf map) {
      pending.add(Map.entry(path + ".*", map.values()));
    } else if (type instanceof Type.OneOf oneOf) {
      new TreeMap<>(oneOf.members())
          .forEach(
              (name, member) ->
                  pending.add(
                      Map.entry(path + "(" + oneOf.discriminator() + ": " + name + ")", member)));
    } else if (type instanceof Type.Struct struct && !struct.fields().isEmpty()) {
      page.append("\n## ")
          .append(path.isEmpty() ? "Top level" : "`" + path + "`")
          .append("\n\n| Key | Type | Default | Meaning |\n|---|---|---|---|\n");
      for (Field field : struct.fields().values()) {
        String fallback =
            field.defaultText() != null
                ? "`" + field.defaultText() + "`"
                : field.required() ? "required" : "";
        String status =
            field.status() == Field.Status.ACTIVE
                ? ""
                : " (" + field.status().name().toLowerCase(Locale.ROOT) + ")";
        page.append(
            Stream.of(
                    "`" + field.name() + "`",
                    "`" + Types.name(field.type()) + "`",
                    fallback,
                    field.help() + status)
                .map(cell -> cell.replace("|", "\\|").replace("\n", " "))
                .collect(Collectors.joining(" | ", "| ", " |\n")));
        pending.add(Map.entry((path.isEmpty() ? "" : path + ".") + field.name(), field.type()));
      }
    }
  }

  private static void holds(String name, String text) throws IOException {
    if (System.getenv("UPDATE_DOCS") != null) {
      Flowsight.write(Flowsight.ROOT, name, text);
    }
    assertTrue(
        text.equals(Files.readString(Flowsight.ROOT.resolve(name))),
        name + " is stale; run the tests with UPDATE_DOCS=1");
  }
}
