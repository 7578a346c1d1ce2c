"""A plugin on the real SDK (ATP 3), with a step for each way in which a step can end."""

# The SDK reads only the older spellings of these types.
# ruff: noqa: UP006, UP007, UP035, UP045

import os
import sys
import threading
import time
from dataclasses import dataclass, field
from typing import Annotated, Any, Dict, List, Optional, Union

from arcaflow_plugin_sdk import plugin, predefined_schemas, schema


@dataclass
class Terms:
    a: Annotated[int, schema.min(0)]
    b: int = 0


@dataclass
class Sum:
    total: int


@dataclass
class Person:
    name: str
    shout: bool = False


@dataclass
class Greeting:
    message: str
    note: Optional[str] = None


@dataclass
class Problem:
    reason: str


@dataclass
class Box:
    value: Any


@dataclass
class Kinds:
    ratio: float = 0.5
    words: List[str] = field(default_factory=list)
    numbered: Dict[int, str] = field(default_factory=dict)


@dataclass
class Pause:
    ms: int
    log: Optional[str] = None
    label: str = "nap"


@dataclass
class Woke:
    early: bool


@dataclass
class Fault:
    how: str


def log(pause: Pause) -> None:
    """Lets a test count the starts of a step, and find its process."""
    if pause.log:
        with open(pause.log, "a", encoding="utf-8") as file:
            file.write(f"{pause.label} {os.getpid()}\n")


@plugin.step("add", "Add", "Adds two integers.", {"success": Sum})
def add(terms: Terms) -> tuple[str, Sum]:
    return "success", Sum(terms.a + terms.b)


@plugin.step("greet", "Greet", "Greets anyone but nobody.", {"success": Greeting, "error": Problem})
def greet(person: Person) -> tuple[str, Union[Greeting, Problem]]:
    if person.name == "nobody":
        return "error", Problem("nobody is there")
    message = f"Hello, {person.name}!"
    return "success", Greeting(message.upper() if person.shout else message)


@plugin.step("echo", "Echo", "Returns any value.", {"success": Box})
def echo(box: Box) -> tuple[str, Box]:
    return "success", box


@plugin.step("kinds", "Kinds", "Returns a float, a list and a map.", {"success": Kinds})
def kinds(given: Kinds) -> tuple[str, Kinds]:
    return "success", given


@plugin.step("nap", "Nap", "Sleeps, with no cancel handler.", {"success": Woke})
def nap(pause: Pause) -> tuple[str, Woke]:
    log(pause)
    time.sleep(pause.ms / 1000)
    return "success", Woke(False)


@plugin.step("crash", "Crash", "Ends without an output.", {"success": Woke})
def crash(fault: Fault) -> tuple[str, Woke]:
    if fault.how == "raise":
        raise ValueError("out of cheese")
    if fault.how == "junk":
        os.write(1, b"Downloading 10%\n")
        time.sleep(60)
    if fault.how == "flood":
        for line in range(200_000):
            os.write(2, f"noise {line}\n".encode())
    os.write(2, b"last words\n")
    os._exit(7)


class Waiter:
    """Two steps with a cancel handler: one that heeds it, and one that does not."""

    def __init__(self) -> None:
        self.cancelled = threading.Event()

    @plugin.signal_handler("cancel", "Cancel", "Ends the wait.")
    def cancel(self, _signal: predefined_schemas.cancelInput) -> None:
        self.cancelled.set()

    @plugin.step_with_signals(
        "wait", "Wait", "Waits until cancelled.", {"success": Woke}, ["cancel"], [], lambda: Waiter()
    )
    def wait(self, pause: Pause) -> tuple[str, Woke]:
        log(pause)
        return "success", Woke(self.cancelled.wait(pause.ms / 1000))

    @plugin.step_with_signals(
        "stubborn", "Stubborn", "Ignores cancel.", {"success": Woke}, ["cancel"], [], lambda: Waiter()
    )
    def stubborn(self, pause: Pause) -> tuple[str, Woke]:
        log(pause)
        time.sleep(pause.ms / 1000)
        return "success", Woke(False)


if __name__ == "__main__":
    steps = (add, greet, echo, kinds, nap, crash, Waiter.wait, Waiter.stubborn)
    sys.exit(plugin.run(plugin.build_schema(*steps)))
