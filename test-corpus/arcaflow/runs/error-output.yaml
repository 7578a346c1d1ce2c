# The output named error is a failure.
# ends: error (a failure)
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
  error: !expr $.steps.hi.outputs.error
