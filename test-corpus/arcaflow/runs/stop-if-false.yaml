# A stop_if that is false lets the step finish.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  monitor:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: wait
    input: {ms: 50}
    stop_if: !expr 1 > 2
outputs:
  success: !expr $.steps.monitor.outputs.success
