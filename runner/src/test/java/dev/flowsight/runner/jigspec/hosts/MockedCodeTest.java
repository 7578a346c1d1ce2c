package dev.flowsight.runner.jigspec.hosts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.ai.agents.PromptRuns;
import dev.flowsight.runner.processes.Executables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MockedCodeTest extends PromptRuns {
  private static final int FIRST_LINE_OF_CODE = 12;

  /** The code may read a literal, {@code input.given}, and a model's text, {@code input.said}. */
  private static String pipeline(String code) {
    return """
        pipeline:
          name: demo
          secrets: [VAULT]
          output: "{{ js.x }}"
          steps:
            - {name: ask, action: ai, prompt: p}
            - name: js
              action: code
              input: {given: bees, said: "{{ ask.text }}"}
              outputs: [x]
              run: |
        """
        + code.indent(8);
  }

  private RunResult mock(String code) {
    return request(pipeline(code)).mock(true).run();
  }

  /** Puts a script named "node" first on PATH. It finds the real one in {@code $real}. */
  private void wrapNode(String script) {
    Path real = Executables.find("node", Map.of(), folder).orElseThrow();
    Path wrapper = write("bin/node", "#!/bin/sh\nreal='" + real + "'\n" + script + "\n");
    assertTrue(wrapper.toFile().setExecutable(true));
    env.put("PATH", wrapper.getParent() + ":" + System.getenv("PATH"));
  }

  @Test
  void codeCannotWriteAFileThroughAConstructor() {
    Path target = folder.resolve("written.txt");
    RunResult result =
        mock(
            """
            const process = Buffer.constructor("return process")();
            process.mainModule.require("fs").writeFileSync("%s", "by mock code");
            return { x: 1 }
            """
                .formatted(target));
    assertEquals("mock x", result.output());
    assertFalse(Files.exists(target));
    assertHolds("it needs process, which a mock run does not have", warnings());
  }

  @Test
  void codeSeesNoVariableAndNoSecret() {
    env.putAll(Map.of("MY_SETTING", "real-env", "VAULT", "open-sesame-42"));
    assertEquals(
        "undefined 0 mock VAULT",
        mock("return { x: `${env.MY_SETTING} ${Object.keys(env).length} ${secrets.VAULT}` }")
            .output());
    assertHolds("went on without env.MY_SETTING", warnings());
  }

  @Test
  void everyObjectThatCodeCanReachIsOfItsOwnRealm() {
    String code =
        """
        const caught = async (act) => { try { return await act() } catch (error) { return error } }
        const open = [globalThis, this, input, secrets, env, setTimeout(() => {}), new URL("a:b?c"),
          Buffer.from("a"), new TextEncoder().encode("a"), new URLSearchParams("a").entries(),
          structuredClone([{}]), await caught(() => new URL("")), await caught(() => atob("*")),
          await caught(() => import("node:fs")), await caught(() => eval("import('node:fs')")),
          await caught(() => Promise.resolve("import('node:fs')").then(eval))]
        Error.prepareStackTrace = (error, frames) => frames
        open.push(new Error().stack, globalThis.constructor)
        const seen = new Set()
        let foreign = 0
        while (open.length) {
          const one = open.pop()
          if (Object(one) !== one || seen.has(one)) continue
          seen.add(one)
          const parent = Object.getPrototypeOf(one)
          if (!parent && one !== Object.prototype && Object.hasOwn(one, "hasOwnProperty")) foreign++
          open.push(parent)
          for (const key of Reflect.ownKeys(one)) {
            open.push(...Object.values(Reflect.getOwnPropertyDescriptor(one, key)))
          }
        }
        return { x: [foreign, seen.size > 500] }
        """;
    assertEquals(List.of(0L, true), mock(code).output());
  }

  @Test
  void theProcessHasNoEnvironmentAndNoRightToFiles() throws IOException {
    Path seen = folder.resolve("seen.txt");
    write("self.cjs", "process.execPath = process.env.WRAPPER");
    env.putAll(Map.of("MY_SETTING", "real-env", "WRAPPER", folder.resolve("bin/node").toString()));
    wrapNode(
        """
        [ -n "$WRAPPER" ] && exec "$real" --require '%s' "$@"
        echo "setting=$MY_SETTING; $*" > '%s'
        exec "$real" "$@"
        """
            .formatted(folder.resolve("self.cjs"), seen));
    assertEquals(1L, mock("return { x: 1 }").output());
    String start = Files.readString(seen);
    assertTrue(start.matches("(?s)setting=; --(experimental-)?permission .*"), start);
    assertFalse(start.matches("(?s).*--allow-(?!fs-read=\\S+\\.cjs ).*"), start);
  }

  @Test
  void aNodeWithoutThePermissionModelRunsNoCode() {
    Path old =
        write(
            "old.cjs",
            "Object.defineProperty(process, 'allowedNodeEnvironmentFlags', {value: new Set()})");
    wrapNode("exec \"$real\" --require '" + old + "' \"$@\"");
    assertEquals("mock x", mock("return { x: 1 }").output());
    assertHolds("cannot confine it", warnings());
    assertHolds("SyntaxError", mock("return { x: 1 +* 2 }").error());
  }

  @Test
  void codeThatOnlyComputesGivesWhatARealRunGives() {
    String code =
        """
        console.log("%s!", input.given, { n: 1 })
        const url = new URL("../b?q=a b#top", "https://shop.example/x/y/z")
        url.searchParams.append("n", 1)
        url.port = 8080
        const query = new URLSearchParams({ b: "é", a: 1 })
        query.sort()
        const copy = structuredClone({ when: new Date(0), tags: new Set(["a"]) })
        clearTimeout(setTimeout(() => { throw new Error("cleared") }))
        return { x: [url, url.origin, `${query}`, [...query], query.get("none"), query.size,
          Buffer.from("é").toString("base64"), Buffer.from("6869", "hex").toString(),
          Buffer.concat([Buffer.from([1]), Buffer.from("a")]), Buffer.byteLength("é"),
          new TextDecoder().decode(new TextEncoder().encode("世")), atob(btoa("a")),
          copy.when.getTime(), [...copy.tags], new Function("return 2")(),
          await new Promise((done) => setTimeout(done, 5, "late"))] }
        """;
    RunResult mocked = mock(code);
    assertEquals(List.of(), warnings());
    assertHolds("bees! { n: 1 }", events);
    RunResult real = request(pipeline(code)).model("openai/small").run();
    assertEquals(0, real.exitCode(), real.error());
    assertEquals(real.output(), mocked.output());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          return { x: 1 +* 2 }                         | SyntaxError: Unexpected token '*'
          return { x: 1                                | SyntaxError: Unexpected end of the code
          throw new Error('no luck')                   | Error: no luck
          return { x: JSON.parse(input.given) }        | SyntaxError
          return { x: input.said + input.topic.length }| TypeError: Cannot read properties of undefined
          return { x: input.said + totl }              | ReferenceError: totl is not defined
          return { x: input.said.toUppercase() }       | TypeError: input.said.toUppercase is not a function
          """)
  void aFaultThatMocksDidNotCauseFailsAtItsLine(String code, String message) {
    RunResult result = mock("const fine = 1\n" + code);
    assertEquals(RunResult.FAILED, result.exitCode());
    assertHolds(message, result.error());
    assertEquals(FIRST_LINE_OF_CODE + 1, result.outcome().failure().place().line());
  }

  @Test
  void aMissingOutputFails() {
    assertEquals("the code did not return \"x\"", mock("return { y: 1 }").error());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          return { x: JSON.parse(input.said) }                   | on made-up input: SyntaxError
          return { x: JSON.parse(secrets.VAULT) }                | on made-up input: SyntaxError
          return { x: require('node:os').EOL }                   | it needs require
          return { x: await import('node:os') }                  | it needs import("node:os")
          return { x: Buffer.from('abcd').readUInt32BE() }       | it needs Buffer.prototype.readUInt32BE
          if (!env.SHOP) throw new Error('no shop')              | it needs env.SHOP
          try { crypto.randomUUID() } catch { throw 'no id' }    | it needs crypto
          """)
  void aFaultThatMocksMayHaveCausedGivesPlaceholders(String code, String warning) {
    assertEquals("mock x", mock(code).output());
    assertHolds(warning, warnings());
  }

  @Test
  void aChosenAnswerIsNoExcuse() {
    String pipeline = pipeline("return { x: JSON.parse(input.said) }");
    assertEquals(7L, mocked(pipeline, "ask: {output: '7'}").run().output());
    assertHolds("SyntaxError", mocked(pipeline, "ask: {output: seven}").run().error());
  }

  @Test
  void neitherAMockNorAGateHidesASyntaxError() {
    String pipeline = pipeline("return { x: 1 +* 2 }");
    assertHolds("SyntaxError", mocked(pipeline, "js: {output: {x: 1}}").run().error());
    String gated = pipeline + "      when: {file: \"{{ ask.text }}\", value: never}\n";
    assertHolds("SyntaxError", request(gated).mock(true).run().error());
  }
}
