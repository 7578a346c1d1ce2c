# outputSchema marks a failure, and converts nothing.
# ends: broken (a failure)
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
  broken:
    code: 7
    why: !expr $.steps.hi.outputs.error.reason
outputSchema:
  broken:
    error: true
    schema:
      root: Broken
      objects:
        Broken:
          id: Broken
          properties:
            code: {type: {type_id: integer}}
            why: {type: {type_id: string}}
