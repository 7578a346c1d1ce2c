package dev.flowsight.corpus.inputs;

/** Small workflows around the declarations of an input. */
final class Workflows {
  private Workflows() {}

  /** The objects after the root's properties are indented by four. */
  static String arcaflow(String properties, String objects, String output) {
    return "version: v0.2.0\ninput:\n  root: In\n  objects:\n    In:\n      id: In\n      properties:\n"
        + properties.indent(8)
        + objects.indent(4)
        + """
        steps:
          job:
            plugin: {deployment_type: image, src: "lab/kit:1"}
            step: work
            input: {}
        outputs:
          success:
            job: !expr $.steps.job.outputs.success
            got: !expr \
        """
        + output
        + "\n";
  }

  static String arcaflow(String properties) {
    return arcaflow(properties, "", "$.input");
  }

  /** A flow that gives back its input. */
  static String stepflow(String schema) {
    return "schema: https://stepflow.org/schemas/v1/flow.json\nschemas:\n  type: object\n  properties:\n    input:\n"
        + schema.indent(6)
        + "steps:\n  - {id: echo, component: /builtin/noop, input: {$input: $}}\noutput: {$step: echo}\n";
  }
}
