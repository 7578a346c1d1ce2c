# !ordisabled gives either side.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input:
      id: Input
      properties:
        go: {type: {type_id: bool}}
steps:
  used:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 1}
    enabled: !expr $.input.go
  unused:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 2}
    enabled: !expr "!$.input.go"
outputs:
  success:
    used: !ordisabled $.steps.used.outputs.success
    unused: !ordisabled $.steps.unused.outputs.success
    enabling: !expr $.steps.unused.enabling.resolved
