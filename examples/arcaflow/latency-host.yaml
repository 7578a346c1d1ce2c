# One item of the foreach step in latency.yaml.
version: v0.2.0
input:
  root: Job
  objects:
    Job:
      id: Job
      properties:
        item:
          display: {description: The host to measure.}
          type: {type_id: string}
        constant:
          display: {description: How many times to measure it.}
          type: {type_id: integer}
steps:
  ping:
    plugin: {deployment_type: image, src: "registry.example.com/lab/ping:1.2.0"}
    input:
      target: !expr $.input.item
      count: !expr $.input.constant
outputs:
  success:
    host: !expr $.input.item
    result: !expr $.steps.ping.outputs.success
