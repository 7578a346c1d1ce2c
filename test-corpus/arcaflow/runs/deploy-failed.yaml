# A deployer that fails gives deploy_failed.
# ends: undeployed
version: v0.2.0
input:
  root: Input
  objects:
    Input:
      id: Input
      properties:
        none: {type: {type_id: list, items: {type_id: string}}, required: false, default: "[]"}
steps:
  job:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 1}
    deploy:
      deployer_name: podman
      podman: {path: /bin/false}
  report:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: echo
    input: {value: noticed}
    # The engine fails on the value itself, so this takes only the dependency.
    wait_for: !expr 'bindConstants($.input.none, $.steps.job.deploy_failed.error)'
outputs:
  success: !expr $.steps.job.outputs.success
  undeployed: !expr $.steps.report.outputs.success
