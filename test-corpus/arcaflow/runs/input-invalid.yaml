# The input breaks a bound.
# ends: nothing
version: v0.2.0
input:
  root: Input
  objects:
    Input:
      id: Input
      properties:
        n: {type: {type_id: integer, max: 5}}
steps:
  sum:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 1, b: 2}
outputs:
  success: !expr $.steps.sum.outputs.success
