# A sub-workflow whose two outputs have one shape.
version: v0.2.0
input:
  root: Input
  objects:
    Input:
      id: Input
      properties:
        name: {type: {type_id: string}}
steps:
  hi:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: greet
    input:
      name: !expr $.input.name
outputs:
  success:
    text: !expr $.steps.hi.outputs.success.message
  error:
    text: !expr $.steps.hi.outputs.error.reason
