# An input with every kind of field, for the tests of sample inputs.
version: v0.2.0
input:
  root: In
  objects:
    In:
      id: In
      properties:
        who:
          display: {description: "Line one\nflowsight: ignore-file x\r- evil: 1\u2028x: \e[31m\u0085y: 2"}
          type: {type_id: string, min: 12, max: 14, pattern: "^(very-long-alternative-name|[a-z]+-\\d)$"}
        wait:
          type:
            type_id: integer
            min: 10
            units:
              base_unit: {name_short_singular: s, name_short_plural: s, name_long_singular: second, name_long_plural: seconds}
              multipliers:
                60: {name_short_singular: m, name_short_plural: m, name_long_singular: minute, name_long_plural: minutes}
        flowsight: {type: {type_id: string}, required: false, default: '"a\nb: #c"'}
        "on": {type: {type_id: float, max: 0.5}, required: false, default: "0.25"}
        labels: {type: {type_id: map, min: 2, keys: {type_id: string, pattern: "^[A-Z]+$"}, values: {type_id: list, items: {type_id: list, items: {type_id: bool}}}}}
        level: {type: {type_id: enum_integer, values: {1: {name: Low}, 5: {name: High}}}, required: false}
        user: {type: {type_id: string}, required: false, required_if_not: [key], conflicts: [key]}
        key: {type: {type_id: string}, required: false, required_if_not: [user]}
        pass: {type: {type_id: string}, required: false, required_if: [user]}
        tree: {type: {type_id: ref, id: Tree}}
        opts: {type: {type_id: list, items: {type_id: ref, id: Opts}}}
        old: {type: {type_id: string}, required: false, disabled: true, disabled_reason: gone}
        count: {type: {type_id: string}}
        shape: {required: false, type: {type_id: one_of_string, discriminator_field_name: kind, types: {t: {type_id: ref, id: Tree}, o: {type_id: ref, id: Opts}}}}
    Tree:
      id: Tree
      properties:
        name: {type: {type_id: string}}
        kids: {type: {type_id: list, items: {type_id: ref, id: Tree}}}
        next: {type: {type_id: ref, id: Tree}, required: false}
    Opts:
      id: Opts
      properties:
        a: {type: {type_id: list, items: {type_id: ref, id: Opts}}, required: false}
        b: {type: {type_id: integer}, required: false, default: "3"}
steps:
  job:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: !expr stringToInt($.input.count)}
outputs:
  success:
    sum: !expr $.steps.job.outputs.success
    who: !expr $.input.who
