# flowsight run examples/goflow/code-review.yaml --mock
name: code-review
inputs:
  branch:
    description: The branch to review
    default: main
agents:
  reviewer:
    file: agents/reviewer.agent.md
  writer:
    inline:
      prompt: You write short, plain summaries.
steps:
  - id: changes
    agent: reviewer
    prompt: List what changed on {{inputs.branch}}.
  - id: security
    agent: reviewer
    depends_on: [changes]
    prompt: |
      Find security faults in these changes. Say CRITICAL if one is.

      {{steps.changes.output}}
  - id: speed
    agent: reviewer
    depends_on: [changes]
    timeout: 5m
    prompt: "Find slow code in these changes: {{steps.changes.output}}"
  - id: alert
    agent: writer
    depends_on: [security]
    condition:
      step: security
      contains: CRITICAL
    prompt: "Write an alert about this: {{steps.security.output}}"
  - id: summary
    agent: writer
    depends_on: [security, speed]
    prompt: "Sum up {{steps.security.output}} and {{steps.speed.output}}"
output:
  steps: [alert, summary]
