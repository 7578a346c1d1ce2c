# flowsight run examples/zenflow/review.yaml --mock
name: review
description: Finds the risky parts of a change, reviews each, and writes a report.

agents:
  triager:
    description: Decides what needs a close look.
    prompt: "@prompts/triager.md"
    tools: [read, glob, grep]
    resultSchema:
      type: object
      required: [risk, files]
      properties:
        risk: {type: string, enum: [high, low], description: How likely the change is to break something.}
        files:
          type: array
          items: {type: string}
          description: The files that need a close look.
  reviewer:
    description: Reviews one file, or writes the report.
    prompt: You are a careful reviewer. Name the line for each remark.
    tools: [read]
  editor:
    description: Decides whether the report is ready.
    prompt: A report is ready when each remark says what to change.
    tools: [read]
    resultSchema:
      type: object
      required: [done]
      properties:
        done: {type: boolean}

steps:
  - id: triage
    agent: triager
    instructions: Rate the change in this folder.

  - id: inspect
    agent: reviewer
    dependsOn: [triage]
    condition: steps.triage.result.risk == 'high'
    instructions: Review the file below.
    loop:
      forEach: steps.triage.result.files
      maxConcurrency: 3

  - id: report
    agent: reviewer
    dependsOn: [triage, inspect]
    instructions: Write a short report.
    loop:
      maxIterations: 3
      untilAgent: editor
