name: flowsight
description: Checks Arcaflow, StepFlow, JigSpec, goflow and zenflow workflows and annotates the changed files
inputs:
  paths:
    description: Files and folders to check, one a line
    default: "."
  fail-on:
    description: The lowest severity that fails the job, error or warning
    default: error
  sarif-file:
    description: Where to write a SARIF report. None is written if this is empty
    default: ""
runs:
  using: composite
  steps:
    - name: Check workflows
      shell: bash
      # Inputs arrive as variables, so that the shell never reads them as code.
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_SARIF_FILE: ${{ inputs.sarif-file }}
      run: '"$GITHUB_ACTION_PATH/packaging/github-action"'
