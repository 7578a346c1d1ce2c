# A stage alone stands for whichever output there was.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  hi:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: greet
    input: {name: nobody}
outputs:
  success:
    result: !expr $.steps.hi.outputs
    started: !expr $.steps.hi.starting.started
    enabling: !expr $.steps.hi.enabling.resolved
