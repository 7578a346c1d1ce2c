"""Components for the tests. It runs on the gRPC release of stepflow-py and on the stdio one."""

import os
import sys

import msgspec

try:
    from stepflow_py.worker import StepflowContext
    from stepflow_py.worker.main import main, server
except ImportError:
    from stepflow_py import StepflowContext
    from stepflow_py.main import main, server


class Text(msgspec.Struct):
    text: str


class Shouted(msgspec.Struct):
    loud: str
    length: int


@server.component
def shout(input: Text) -> Shouted:
    return Shouted(input.text.upper(), len(input.text))


@server.component
def measure(input: Text) -> dict:
    return {"length": len(input.text)}


@server.component
async def keep(input: Text, context: StepflowContext) -> dict:
    blob_id = await context.put_blob({"kept": input.text})
    return {"id": blob_id, "back": await context.get_blob(blob_id)}


@server.component
async def nest(input: Text, context: StepflowContext) -> dict:
    """Runs the stored flow whose id is the text."""
    if hasattr(context, "evaluate_run_by_id"):
        return {"results": await context.evaluate_run_by_id(input.text, ["a", "b"])}
    first = await context.evaluate_flow_by_id(input.text, "a")
    return {"results": [first, *await context.evaluate_batch_by_id(input.text, ["b"])]}


@server.component
def refuse(input: Text) -> dict:
    raise RuntimeError(input.text)


@server.component
def die(input: Text) -> dict:
    print(input.text, file=sys.stderr, flush=True)
    os._exit(7)


if hasattr(StepflowContext, "submit_run_by_id"):

    @server.component(id="hello_v2", subpath="greet")
    def greet(input: Text) -> dict:
        return {"greeting": "hello " + input.text}

    @server.component
    def flood(input: Text) -> dict:
        return {"text": input.text * 5_000_000}

    @server.component
    async def binary(input: Text, context: StepflowContext) -> dict:
        return {"type": type(await context.get_blob(await context.put_blob(input.text, "binary"))).__name__}

    @server.component
    async def submit(input: Text, context: StepflowContext) -> dict:
        flow_id = await context.put_blob({"name": input.text, "output": "done"}, "flow")
        started = await context.submit_run_by_id(flow_id, [{}])
        ended = await context.get_run(started["run_id"], wait=True)
        return {"keys": sorted(started), "ended": [ended["flow_name"], ended["items"], "completed_at" in ended]}


if __name__ == "__main__":
    main()
