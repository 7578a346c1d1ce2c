# An expression that reads an absent optional field ends the run.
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
    input: {name: Al}
outputs:
  success:
    note: !expr $.steps.hi.outputs.success.note
