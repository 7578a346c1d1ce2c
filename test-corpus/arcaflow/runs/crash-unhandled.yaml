# No output is possible after a crash.
# ends: nothing
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  job:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: crash
    input: {how: raise}
outputs:
  success: !expr $.steps.job.outputs.success
