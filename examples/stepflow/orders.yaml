# flowsight run examples/stepflow/orders.yaml --example two
# flowsight test examples/stepflow/orders.yaml
schema: https://stepflow.org/schemas/v1/flow.json
name: orders
description: Stores each order, and writes a prompt about them if one is wanted.
schemas:
  type: object
  properties:
    input:
      type: object
      required: [orders]
      properties:
        orders: { type: array, items: { type: object } }
        question: { type: string }
steps:
  - id: store
    component: /builtin/map
    input:
      items: { $input: orders }
      workflow:
        $literal:
          steps:
            - id: blob
              component: /builtin/put_blob
              input: { blob_type: data, data: { $input: $ } }
          output: { $step: blob, path: blob_id }
  - id: prompt
    component: /builtin/create_messages
    input:
      system_instructions: You answer questions about orders.
      user_prompt: { $input: question }
output:
  stored: { $step: store, path: successful }
  messages:
    $if: { $input: question }
    then: { $step: prompt, path: messages }
    else: []
examples:
  - name: two
    input: { orders: [{ sku: A1 }, { sku: B2 }], question: Which is late? }
test:
  cases:
    - name: no question
      input: { orders: [{ sku: A1 }] }
      output: { outcome: success, result: { stored: 1, messages: [] } }
