# A computed input that breaks the schema ends the whole run.
# ends: nothing
version: v0.2.0
input:
  root: Input
  objects:
    Input:
      id: Input
      properties:
        n: {type: {type_id: integer}}
steps:
  sum:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input:
      a: !expr 0 - $.input.n
outputs:
  success: !expr $.steps.sum.outputs.success
