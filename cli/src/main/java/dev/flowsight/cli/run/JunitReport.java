package dev.flowsight.cli.run;

import dev.flowsight.runner.TestCase;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Test verdicts as JUnit XML, with one suite for each file. */
final class JunitReport {
  private JunitReport() {}

  static String of(List<TestCase.Verdict> verdicts) {
    Map<String, List<TestCase.Verdict>> suites = new LinkedHashMap<>();
    verdicts.forEach(
        verdict ->
            suites
                .computeIfAbsent(
                    verdict.test().place().file().toString(), file -> new ArrayList<>())
                .add(verdict));
    StringBuilder xml =
        new StringBuilder(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites" + totals(verdicts) + ">\n");
    suites.forEach(
        (file, cases) -> {
          xml.append("  <testsuite name=\"")
              .append(text(file))
              .append('"')
              .append(totals(cases))
              .append(">\n");
          for (TestCase.Verdict verdict : cases) {
            xml.append(
                String.format(
                    Locale.ROOT,
                    "    <testcase name=\"%s\" classname=\"%s\" file=\"%2$s\" line=\"%d\" time=\"%.3f\"",
                    text(verdict.test().name()),
                    text(file),
                    verdict.test().place().line(),
                    verdict.time().toMillis() / 1000.0));
            if (verdict.passed()) {
              xml.append("/>\n");
            } else {
              xml.append(">\n      <failure message=\"")
                  .append(text(verdict.faults().get(0)))
                  .append("\">")
                  .append(text(String.join("\n", verdict.faults())))
                  .append("</failure>\n    </testcase>\n");
            }
          }
          xml.append("  </testsuite>\n");
        });
    return xml.append("</testsuites>\n").toString();
  }

  private static String totals(List<TestCase.Verdict> verdicts) {
    return String.format(
        Locale.ROOT,
        " tests=\"%d\" failures=\"%d\" errors=\"0\" time=\"%.3f\"",
        verdicts.size(),
        verdicts.stream().filter(verdict -> !verdict.passed()).count(),
        verdicts.stream().mapToLong(verdict -> verdict.time().toMillis()).sum() / 1000.0);
  }

  /** XML 1.0 cannot hold most control characters, even as references. */
  private static String text(String raw) {
    StringBuilder out = new StringBuilder();
    raw.codePoints()
        .forEach(
            c -> {
              if ("<>&\"\n\r\t".indexOf(c) >= 0) {
                out.append("&#").append(c).append(';');
              } else {
                out.appendCodePoint(
                    c < 0x20 || (c >= 0xd800 && c < 0xe000) || c == 0xfffe || c == 0xffff
                        ? 0xfffd
                        : c);
              }
            });
    return out.toString();
  }
}
