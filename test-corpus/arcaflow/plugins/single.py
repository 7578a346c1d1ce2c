"""A plugin with one step, for any SDK: under 0.10.3 it speaks ATP 1."""

import sys
from dataclasses import dataclass

from arcaflow_plugin_sdk import plugin


@dataclass
class Number:
    n: int


@plugin.step("double", "Double", "Doubles an integer that is not negative.", {"success": Number})
def double(number: Number) -> tuple[str, Number]:
    if number.n < 0:
        raise ValueError("negative")
    return "success", Number(number.n * 2)


if __name__ == "__main__":
    sys.exit(plugin.run(plugin.build_schema(double)))
