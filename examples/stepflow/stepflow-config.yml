plugins:
  builtin: { type: builtin }
routes:
  /builtin: [{ plugin: builtin }]
