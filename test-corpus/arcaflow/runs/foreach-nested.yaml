# A sub-workflow has a loop of its own.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  each:
    kind: foreach
    workflow: sub-rows.yaml
    items: [{row: 10}, {row: 20}]
    parallelism: 2
outputs:
  success: !expr $.steps.each.outputs.success
