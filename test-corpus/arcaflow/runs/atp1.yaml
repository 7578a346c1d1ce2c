# An ATP 1 plugin feeds an ATP 3 one; neither needs a step key.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  old:
    plugin: {deployment_type: image, src: "test/old:1"}
    input: {n: 4}
  new:
    plugin: {deployment_type: image, src: "test/single:1"}
    input:
      n: !expr $.steps.old.outputs.success.n
outputs:
  success: !expr $.steps.new.outputs.success
