# flowsight run examples/stepflow/chat.yaml --mock --input question=Why?
# Without --mock it needs OPENAI_API_KEY.
schema: https://stepflow.org/schemas/v1/flow.json
name: chat
description: Asks a model one question.
steps:
  - id: prompt
    component: /builtin/create_messages
    input:
      user_prompt: { $input: question }
  - id: ask
    component: /builtin/openai
    onError: { action: useDefault, defaultValue: { response: Nobody is there. } }
    input:
      messages: { $step: prompt, path: messages }
output: { $step: ask, path: response }
