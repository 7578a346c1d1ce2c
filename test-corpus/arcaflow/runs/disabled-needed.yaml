# A plain !expr on a disabled step is impossible.
# ends: nothing
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  sum:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 1}
    enabled: !expr false
outputs:
  success: !expr $.steps.sum.outputs.success
