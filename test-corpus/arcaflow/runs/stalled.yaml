# A step that ends normally never settles crashed, so nothing is left to run.
# ends: nothing
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  hi:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: greet
    input: {name: nobody}
outputs:
  success: !expr $.steps.hi.outputs.success
  crashed:
    stage: !wait-optional $.steps.hi.closed.result
