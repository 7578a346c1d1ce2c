go: true
