# Four faults. The engine names three, one at a time and without a line; the last it never names.
version: v0.2.0
input:
  root: Input
  objects:
    Input:
      id: Input
      properties:
        host:
          type: {type_id: string}
        retries:
          type: {type_id: integer}
          default: 3
steps:
  probe:
    plugin: {deployment_type: image, src: "registry.example.com/lab/probe:1.2.0"}
    input:
      target: !expr toLower($.input.hots)
      label: !expr $.input.host + $.input.retries
  report:
    plugin: {deployment_type: image, src: "registry.example.com/lab/report:1.0.0"}
    input:
      result: !expr $.steps.porbe.outputs.success
    enabled: true
outputs:
  success:
    report: !expr $.steps.report.outputs.success
