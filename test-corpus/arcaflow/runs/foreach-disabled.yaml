# A loop can be disabled.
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
    items: [{n: 1}]
    enabled: !expr false
outputs:
  success:
    loop: !ordisabled $.steps.each.outputs.success
