# A plugin that ignores cancel crashes after closure_wait_timeout.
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
  monitor:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: stubborn
    input: {ms: 60000}
    stop_if: !expr $.steps.job.outputs
    closure_wait_timeout: 100
  job:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: nap
    input: {ms: 100}
    wait_for: !expr $.steps.monitor.starting.started
  report:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: echo
    input: {value: noticed}
    # The engine fails on the value itself, so this takes only the dependency.
    wait_for: !expr 'bindConstants($.input.none, $.steps.monitor.crashed.error)'
outputs:
  success: !expr $.steps.monitor.outputs.success
  crashed: !expr $.steps.report.outputs.success
