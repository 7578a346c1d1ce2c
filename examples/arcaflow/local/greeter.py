"""A small Arcaflow plugin. It needs `pip install arcaflow-plugin-sdk`."""

import sys
from dataclasses import dataclass

from arcaflow_plugin_sdk import plugin


@dataclass
class Person:
    name: str


@dataclass
class Greeting:
    message: str


@plugin.step("greet", "Greet", "Greets a person.", {"success": Greeting})
def greet(person: Person) -> tuple[str, Greeting]:
    return "success", Greeting(f"Hello, {person.name}!")


if __name__ == "__main__":
    sys.exit(plugin.run(plugin.build_schema(greet)))
