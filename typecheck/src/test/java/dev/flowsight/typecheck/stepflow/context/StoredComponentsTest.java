package dev.flowsight.typecheck.stepflow.context;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.arcaflow.Pictures;
import dev.flowsight.typecheck.schemas.SchemaStore;
import dev.flowsight.typecheck.stepflow.syntax.ComponentListFile;
import dev.flowsight.typecheck.stepflow.syntax.StepflowConfig;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class StoredComponentsTest {
  private static final String CONFIG =
      """
      plugins:
        builtin: {type: builtin}
        py: {type: grpc, queueName: py, command: python, args: [-m, worker]}
        next: {type: grpc, queueName: next}
      routes: {/py: [{plugin: py}], /both: [{plugin: py}, {plugin: next}], /: [{plugin: builtin}, {plugin: py}]}
      """;

  private static final String COMPONENTS =
      """
      components:
        - {path: /double, component_id: double, output_schema: {type: object, properties: {n: {}}, additionalProperties: false}}
        - {path: "/tools/{*name}", component_id: tool}
      """;

  /** The picture, beside the config and with a stored list for its plugin "py". */
  private static String fetched(String picture, String components) {
    StepflowConfig config =
        StepflowConfig.FROM_TEXT.derive(Fixture.FOLDER.resolve("stepflow-config.yml"), CONFIG);
    var list = new ComponentListFile(config, "py", config.plugins().get("py"));
    Path store = SchemaStore.of(Fixture.FOLDER);
    return picture
        + "#- stepflow-config.yml\n"
        + CONFIG
        + "#- "
        + Fixture.FOLDER.relativize(list.in(store))
        + "\n"
        + SchemaStore.render(list.source(store), components);
  }

  @Test
  void aComponentThatNoListHasIsAWarningWhileTheListMayBeOld() {
    Fixture.checkFindings(
        "stepflow",
        fetched(
            """
            steps:
              - {id: a, component: /py/dobule, input: {}}
            #                      ^^^^^^^^^^ warning unrouted-component: the plugin "py" listed no component "/dobule"; did you mean "/py/double"?
              - {id: b, component: /brand_new, input: {}}
            #                      ^^^^^^^^^^ warning unrouted-component: the plugin "py" listed no component "/brand_new"
              - {id: c, component: /py/tools/any/thing, input: {}}
              - {id: d, component: /both/of_the_next, input: {}}
            output: [{$step: a}, {$step: b}, {$step: c}, {$step: d}]
            """,
            COMPONENTS));
  }

  @Test
  void aSchemaThatWasAddedByHandCountsAndOneThatIsLeftOverDoesNot() {
    Fixture.checkFindings(
        "stepflow",
        fetched(
            """
                steps:
                  - {id: a, component: /py/added, input: {}}
                  - {id: b, component: /py/removed, input: {}}
                #                      ^^^^^^^^^^^ warning unrouted-component
                output: [{$step: a}, {$step: b}]
                """
                + Pictures.stored("/py/added", "input_schema: {}")
                + Pictures.stored("/py/removed", "{component_id: removed, input_schema: {}}"),
            COMPONENTS));
  }

  @Test
  void theSchemaOfAnotherConfigsPluginIsPassedOver() {
    Fixture.checkFindings(
        "stepflow",
        fetched(
            """
                steps: [{id: a, component: /py/double, input: {}}]
                output: {$step: a, path: sum}
                #                        ^^^ error unknown-field
                """
                + Pictures.stored(
                    "/py/double",
                    "{plugin: py in elsewhere, component_id: double, input_schema: {type: string}}"),
            COMPONENTS));
  }

  @Test
  void anEmptyListTellsNothing() {
    Fixture.checkFindings(
        "stepflow",
        fetched(
            "steps: [{id: a, component: /py/any, input: {}}]\noutput: {$step: a}\n",
            "components: []"));
  }

  @Test
  void onlyTheListedComponentsAreOffered() {
    List<String> offered =
        Fixture.candidates(
            "stepflow",
            fetched(
                "steps: [{id: a, component: /py/‸}]\n"
                    + Pictures.stored("/py/removed", "{component_id: removed, input_schema: {}}"),
                COMPONENTS));
    assertEquals(
        List.of("/py/double"), offered.stream().filter(path -> path.startsWith("/py/")).toList());
  }
}
