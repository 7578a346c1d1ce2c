# Results are in item order, whatever the parallelism.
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
    items: [{n: 3}, {n: 1}, {n: 2}]
    parallelism: !expr 1 + 1
outputs:
  success: !expr $.steps.each.outputs.success
