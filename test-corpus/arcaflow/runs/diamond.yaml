# Two parallel steps feed a third.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  left:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 1}
  right:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 2}
  both:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input:
      a: !expr $.steps.left.outputs.success.total
      b: !expr $.steps.right.outputs.success.total
outputs:
  success: !expr $.steps.both.outputs.success
