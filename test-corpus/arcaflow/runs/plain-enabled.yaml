# A plain true is text, and so disables the step.
# ends: skipped
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  sum:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 1}
    enabled: true
outputs:
  success: !expr $.steps.sum.outputs.success
  skipped: !expr $.steps.sum.disabled.output
