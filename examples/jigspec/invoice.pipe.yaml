# flowsight run examples/jigspec/invoice.pipe.yaml --mock
pipeline:
  name: invoice
  input:
    text:
      type: string
      default: "Acme Ltd: two lamps at 40 each, one desk at 250"
  config:
    model: anthropic/claude-haiku-4-5
  steps:
    - name: extract
      action: ai
      prompt: "Extract the vendor and the amounts from: {{ input.text }}"
      output_schema:
        type: object
        required: [vendor, amounts]
        properties:
          vendor: {type: string}
          amounts: {type: array, items: {type: number}}
    - name: sum
      action: code
      input:
        amounts: "{{ extract.data.amounts }}"
      run: |
        return { total: input.amounts.reduce((a, b) => a + b, 0) }
      outputs: [total]
    - name: note
      action: ai
      prompt: "Confirm a payment of {{ sum.total }} to {{ extract.data.vendor }}."
  output:
    vendor: "{{ extract.data.vendor }}"
    total: "{{ sum.total }}"
    note: "{{ note.text }}"
