"""Stands for every plugin of cases/arcaflow, so that the real engine can load those files."""

# The SDK reads only the older spellings of these types.
# ruff: noqa: UP007, UP045

import sys
from dataclasses import dataclass
from typing import Any, Optional, Union

from arcaflow_plugin_sdk import plugin, predefined_schemas


@dataclass
class Request:
    target: Optional[Any] = None
    port: Optional[Any] = None
    rate: Optional[Any] = None
    mode: Optional[Any] = None


@dataclass
class Answer:
    ok: bool


@dataclass
class Problem:
    reason: str


class Lab:
    @plugin.signal_handler("cancel", "Cancel", "Does nothing.")
    def cancel(self, _signal: predefined_schemas.cancelInput) -> None:
        pass

    @plugin.step_with_signals(
        "run", "Run", "Succeeds.", {"success": Answer, "error": Problem}, ["cancel"], [], lambda: Lab()
    )
    def run(self, _request: Request) -> tuple[str, Union[Answer, Problem]]:
        return "success", Answer(True)


if __name__ == "__main__":
    sys.exit(plugin.run(plugin.build_schema(Lab.run)))
