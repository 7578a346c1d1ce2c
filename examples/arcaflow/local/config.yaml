# Runs the image as a local command, so that no container is needed.
deployers:
  image:
    deployer_name: process
    commands:
      example.com/greeter: [python3, greeter.py]
