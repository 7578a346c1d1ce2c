# !wait-optional waits, and leaves out what became impossible.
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
  unused:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 2}
    enabled: !expr false
  job:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: crash
    input: {how: raise}
  later:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input:
      a: !expr $.steps.unused.outputs.success.total
outputs:
  success:
    sum: !wait-optional $.steps.sum.outputs.success
    unused: !wait-optional $.steps.unused.outputs.success
    job: !wait-optional $.steps.job.outputs.success
    later: !wait-optional $.steps.later.outputs.success
