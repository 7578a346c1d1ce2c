# !oneof takes the option that is complete, and adds its key.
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
    result: !oneof
      discriminator: kind
      one_of:
        good: !expr $.steps.hi.outputs.success
        bad:
          why: !expr $.steps.hi.outputs.error.reason
          fixed: text
