package dev.flowsight.typecheck.arcaflow.keys;

import static dev.flowsight.typecheck.arcaflow.Pictures.check;

import dev.flowsight.typecheck.arcaflow.Pictures;
import org.junit.jupiter.api.Test;

/** A plugin whose own schema the engine refuses cannot be used. */
class SchemaRefusalTest {
  @Test
  void aMemberThatDeclaresItsDiscriminator() {
    refused(
        "{type_id: one_of_string, discriminator_field_name: kind, types: {cpu: {type_id: ref, id: Cpu}}}",
        "the member \"cpu\" declares the discriminator \"kind\"");
  }

  @Test
  void whatOnlyThePythonSdkAllows() {
    refused(
        "{type_id: list, items: {type_id: integer, min: -20}}",
        "in \"In.load\", an integer has a negative bound");
    refused(
        "{type_id: string, pattern: '^(?!-)'}",
        "in \"In.load\", the pattern is not RE2: RE2 has no look-ahead");
    refused(
        "{type_id: map, keys: {type_id: enum_string, values: {a: {}}}, values: {type_id: bool}}",
        "in \"In.load\", a map's keys are an enum_string");
  }

  @Test
  void aRefToNoObject() {
    refused("{type_id: ref, id: Disk}", "in \"In.load\", no object is named \"Disk\"");
  }

  @Test
  void aFloatMayHaveANegativeBound() {
    check(workflow("", "{type_id: float, min: -20}"));
  }

  private static void refused(String type, String reason) {
    check(
        workflow(
            "#          ^^^ error engine-defect: the engine refuses this plugin's own schema: "
                + reason
                + "\n",
            type));
  }

  private static String workflow(String marker, String type) {
    return "steps:\n  job:\n    input: {}\n    plugin:\n      deployment_type: image\n      src: old\n"
        + marker
        + Pictures.stored(
            "old",
            """
            steps:
              go:
                id: go
                input:
                  root: In
                  objects:
                    In: {id: In, properties: {load: {required: false, type: TYPE}}}
                    Cpu: {id: Cpu, properties: {kind: {type: {type_id: string}}}}
                outputs:
                  success: {schema: {root: Out, objects: {Out: {id: Out, properties: {}}}}}
            """
                .replace("TYPE", type));
  }
}
