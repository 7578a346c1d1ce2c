# flowsight test examples/stepflow/chat.yaml
cases:
  - name: the model answers
    input: { question: Why? }
    mocks:
      ask: { output: { response: Because. } }
    expect:
      output: Because.
  - name: the model is down
    input: { question: Why? }
    mocks:
      ask: { error: overloaded }
    expect:
      output: Nobody is there.
      steps: { prompt: completed, ask: completed }
