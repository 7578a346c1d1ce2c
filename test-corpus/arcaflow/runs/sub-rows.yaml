# A sub-workflow with a loop of its own.
version: v0.2.0
input:
  root: Input
  objects:
    Input:
      id: Input
      properties:
        row: {type: {type_id: integer}}
steps:
  cells:
    kind: foreach
    workflow: sub-double.yaml
    items:
      - n: !expr $.input.row
      - n: !expr $.input.row + 1
outputs:
  success:
    cells: !expr $.steps.cells.outputs.success.data
