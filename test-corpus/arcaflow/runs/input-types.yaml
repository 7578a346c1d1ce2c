# Defaults are filled in, and text is converted by the schema.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input:
      id: Input
      properties:
        ratio: {type: {type_id: float}}
        loud: {type: {type_id: bool}}
        port: {type: {type_id: integer}, required: false, default: "80"}
        host: {type: {type_id: string}, required: false, default: localhost}
        sizes: {type: {type_id: list, items: {type_id: integer}}}
        names: {type: {type_id: map, keys: {type_id: integer}, values: {type_id: string}}}
        free: {type: {type_id: any}}
steps:
  sum:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 1, b: 2}
outputs:
  success:
    input: !expr $.input
    after: !expr $.steps.sum.outputs
