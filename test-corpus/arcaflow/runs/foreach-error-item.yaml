# An item that ends in its error output counts as a success.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  each:
    kind: foreach
    workflow: sub-greet.yaml
    items: [{name: nobody}, {name: Al}]
outputs:
  success: !expr $.steps.each.outputs.success
