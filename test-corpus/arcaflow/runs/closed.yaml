# A step that is stopped before it starts is closed.
# ends: closed
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  sum:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 1, b: 2}
  slow:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: nap
    input: {ms: 60000}
  late:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: wait
    input: {ms: 1}
    wait_for: !expr $.steps.slow.outputs
    stop_if: !expr $.steps.sum.outputs
outputs:
  success: !expr $.steps.late.outputs.success
  closed: !expr $.steps.late.closed.result
