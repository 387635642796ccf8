"""One module a command, each with `analyse(scenario)`, which checks the input and gives a Table.

A Table computes its rows when they are first asked for, so every job of a batch can be checked
before any is run.
"""

from dataclasses import replace
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

from ..errors import InputError
from ..scenario.commands import COMMANDS
from ..scenario.options import Scenario

if TYPE_CHECKING:
    from ..report.table import Table


def analyse(scenario: Scenario) -> "Table":
    if COMMANDS[scenario.command].numerical:
        require_extra("numerical", scenario.command, "numba", "erfa", "tqdm")
    module = import_module(f".{scenario.command.replace('-', '_')}", __name__)
    table: Table = module.analyse(scenario)
    return replace(table, title=scenario.title) if scenario.title else table


def require_extra(extra: str, user: str, *modules: str) -> None:
    if not all(map(find_spec, modules)):
        raise InputError(
            f"{user} needs the '{extra}' extra; in a clone of lunarorb, run: "
            f"pip install '.[{extra}]' (or add [{extra}] to the name of the wheel)"
        )
