# A monitor starts first, and the cancel signal ends it with an ordinary output.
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
    input: {ms: 60000}
    stop_if: !expr $.steps.job.outputs
    closure_wait_timeout: 30000
  job:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: nap
    input: {ms: 100}
    wait_for: !expr $.steps.monitor.starting.started
outputs:
  success:
    monitor: !expr $.steps.monitor.outputs.success
    job: !expr $.steps.job.outputs.success
