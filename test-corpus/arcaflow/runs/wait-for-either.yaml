# wait_for with !oneof starts after the first of two steps.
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
  sum:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 1, b: 2}
  next:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 5}
    wait_for: !oneof
      discriminator: who
      one_of:
        slow: !expr $.steps.slow.outputs.success
        quick: !expr $.steps.sum.outputs.success
outputs:
  success: !expr $.steps.next.outputs.success
