# No items give an empty list.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  each:
    kind: foreach
    workflow: sub-double.yaml
    items: []
outputs:
  success: !expr $.steps.each.outputs.success
