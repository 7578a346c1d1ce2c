# An exception in an ATP 1 plugin is a crash.
# ends: crashed
version: v0.2.0
input:
  root: Input
  objects:
    Input:
      id: Input
      properties:
        none: {type: {type_id: list, items: {type_id: string}}, required: false, default: "[]"}
steps:
  job:
    plugin: {deployment_type: image, src: "test/old:1"}
    input: {n: -1}
  report:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: echo
    input: {value: noticed}
    # The engine fails on the value itself, so this takes only the dependency.
    wait_for: !expr 'bindConstants($.input.none, $.steps.job.crashed.error)'
outputs:
  success: !expr $.steps.job.outputs.success
  crashed: !expr $.steps.report.outputs.success
