# Floats, lists and integer keys survive the protocol.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  kinds:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: kinds
    input: {ratio: 2, words: [a, b], numbered: {2: two, 10: ten}}
  again:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: kinds
    input: !expr $.steps.kinds.outputs.success
outputs:
  success:
    all: !expr $.steps.again.outputs.success
    second: !expr $.steps.again.outputs.success.words[1]
