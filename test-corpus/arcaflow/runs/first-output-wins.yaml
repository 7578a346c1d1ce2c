# Steps that the winning output does not need are cut short.
# ends: quick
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
  polite:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: wait
    input: {ms: 60000}
outputs:
  slow: !expr $.steps.slow.outputs.success
  quick: !expr $.steps.sum.outputs.success
