# Literals stay text, and each is quoted as the engine quotes it.
# ends: success
version: v0.2.0
input:
  root: Input
  objects:
    Input: {id: Input, properties: {}}
steps:
  sum:
    plugin: {deployment_type: image, src: "test/worker:1"}
    step: add
    input: {a: 1, b: 2}
outputs:
  success:
    after: !expr $.steps.sum.outputs.success.total
    words: [5, 1.5, 1e3, 0x1F, 1_000, true, yes, off, null, "~", "", .inf, 2001-12-14, "1:30", 1.2.3]
    marks: ["a: b", "a:b", "# c", "a #c", "- d", "-d", " e", "e ", "it's", "'q'", "*f", "g:", "[h]", "---"]
    escapes: ["tab\there", "é", "😀", "bell\a", "back\\slash", "\"", "<<", "="]
    lines: {strip: "a\nb", clip: "a\n\nb\n", keep: "a\n\n", spaced: "a \nb", led: " a\nb"}
    nested:
      - {list: [x], map: {k: v, deep: {er: [z]}}, text: "a\nb"}
    grid: [[a, b], [c]]
    block: ["a\nb"]
    empty: {list: [], map: {}}
    Z: sorted first
    "10": a key that is text
    floats:
      whole: !expr 2.0
      large: !expr 1.0e21
      small: !expr 1.0 / 3.0
