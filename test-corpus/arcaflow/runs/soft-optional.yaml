# !soft-optional holds only what is there already.
# ends: success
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
  last:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 9}
    wait_for: !expr $.steps.slow.outputs
  next:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input:
      a: !expr $.steps.sum.outputs.success.total
      b: !soft-optional $.steps.last.outputs.success.total
outputs:
  success:
    next: !expr $.steps.next.outputs.success
    earlier: !soft-optional $.steps.sum.outputs.success
    slow: !soft-optional $.steps.slow.outputs.success
