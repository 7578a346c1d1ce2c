# The only output needs a result that the step did not give.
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
  next:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 1}
    wait_for: !expr $.steps.hi.outputs.success
outputs:
  success: !expr $.steps.next.outputs.success
