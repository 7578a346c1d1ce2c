# Measures the latency of several hosts, two at a time, while a monitor samples the machine.
# The images are made up; `flowsight run --mock` plays them.
version: v0.2.0
input:
  root: Input
  objects:
    Input:
      id: Input
      properties:
        hosts:
          type:
            type_id: list
            items: {type_id: string}
          default: '["alpha", "beta"]'
        rounds:
          type: {type_id: integer, min: 1}
          default: 3
        publish:
          type: {type_id: bool}
          default: false
steps:
  monitor:
    plugin: {deployment_type: image, src: "registry.example.com/lab/monitor:1.0.0"}
    input: {}
    stop_if: !expr $.steps.sweep.outputs
  sweep:
    kind: foreach
    workflow: latency-host.yaml
    items: !expr bindConstants($.input.hosts, $.input.rounds)
    parallelism: 2
    wait_for: !expr $.steps.monitor.starting.started
  upload:
    plugin: {deployment_type: image, src: "registry.example.com/lab/upload:1.0.0"}
    enabled: !expr $.input.publish
    input:
      title: !expr '"Latency over " + intToString($.input.rounds) + " rounds"'
      rows: !expr $.steps.sweep.outputs.success.data
outputs:
  success:
    hosts: !expr $.steps.sweep.outputs.success.data
    load: !expr $.steps.monitor.outputs.success
    upload: !ordisabled $.steps.upload.outputs.success
