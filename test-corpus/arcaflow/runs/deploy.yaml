# A step brings its own deployer, with computed options.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  hi:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: greet
    input: {name: Al}
  sum:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 1}
    deploy:
      deployer_name: podman
      deployment:
        container:
          Env:
            - !expr '"GREETING=" + $.steps.hi.outputs.success.message'
        host: {NetworkMode: host}
outputs:
  success: !expr $.steps.sum.outputs.success
