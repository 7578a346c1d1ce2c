# flowsight test examples/goflow/code-review.yaml
cases:
  - name: a critical fault raises an alert
    mocks:
      security: { output: "CRITICAL: a token is logged" }
      alert: { output: Stop the release. }
    expect:
      contains: Stop the release.
      steps: { alert: completed }
  - name: a clean review raises none
    mocks:
      security: { output: Nothing found. }
    expect:
      steps: { alert: skipped, summary: completed }
