# A literal in an any field stays text, and an expression keeps its type.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  echo:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: echo
    input:
      value:
        literal: 5
        integer: !expr 5
        float: !expr 5.0
        bool: !expr true
outputs:
  success: !expr $.steps.echo.outputs.success
