- id: flowsight
  name: flowsight
  description: Checks workflow files. Builds flowsight on first use, with Java 17 and Maven.
  language: script
  entry: flowsight check
  types_or: [yaml, json]
  require_serial: true

- id: flowsight-installed
  name: flowsight
  description: Checks workflow files with the flowsight on PATH.
  language: system
  entry: flowsight check
  types_or: [yaml, json]
  require_serial: true
