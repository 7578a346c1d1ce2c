# A sub-workflow that has no output for a negative item.
version: v0.2.0
input:
  root: Input
  objects:
    Input:
      id: Input
      properties:
        n: {type: {type_id: integer}}
steps:
  double:
    plugin: {deployment_type: image, src: "test/single:1"}
    input:
      n: !expr $.input.n
outputs:
  success:
    n: !expr $.steps.double.outputs.success.n
