# flowsight run workflow.yaml --config config.yaml --input name=Ada
version: v0.2.0
input:
  root: Input
  objects:
    Input:
      id: Input
      properties:
        name:
          type: {type_id: string, min: 1}
          required: false
          default: '"world"'
steps:
  greet:
    plugin: {deployment_type: image, src: "example.com/greeter:1.0"}
    input:
      name: !expr $.input.name
outputs:
  success:
    message: !expr $.steps.greet.outputs.success.message
    loud: !expr toUpper($.steps.greet.outputs.success.message)
