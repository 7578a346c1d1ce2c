# An item with no output fails the loop.
# ends: partly
version: v0.2.0
input:
  root: Input
  objects:
    Input:
      id: Input
      properties:
        none: {type: {type_id: list, items: {type_id: string}}, required: false, default: "[]"}
steps:
  each:
    kind: foreach
    workflow: sub-double.yaml
    items: [{n: -1}, {n: 2}]
  report:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: echo
    input: {value: noticed}
    # The engine fails on the value itself, so this takes only the dependency.
    wait_for: !expr 'bindConstants($.input.none, $.steps.each.failed.error)'
outputs:
  success: !expr $.steps.each.outputs.success
  partly: !expr $.steps.report.outputs.success
