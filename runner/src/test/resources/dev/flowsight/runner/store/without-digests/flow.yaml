pipeline:
  name: p
  steps:
    - {name: plain, action: code, outputs: [x], run: 'return {x: "up"}'}
    - {name: a, action: code, outputs: [x], run: 'return {x: "the postgres database is"}'}
    - name: b
      action: code
      outputs: [x]
      input: {x: "{{ a.x }} {{ plain.x }}"}
      run: 'if (env.DIE) { process.kill(process.ppid, "SIGKILL"); process.exit(); } return input'
  output: "{{ b.x }} at {{ input.url }}"
