# An output that needs no step ends the run at once.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  slow:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: nap
    input: {ms: 60000}
outputs:
  success: {said: done}
