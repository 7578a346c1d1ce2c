# Values flow from the input through two steps.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input:
      id: Input
      properties:
        start: {type: {type_id: integer}}
steps:
  first:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input:
      a: !expr $.input.start
      b: 2
  second:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input:
      a: !expr $.steps.first.outputs.success.total
      b: !expr $.input.start * 10
outputs:
  success:
    total: !expr $.steps.second.outputs.success.total
