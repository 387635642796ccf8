"""One module a command, each with `analyse(scenario)`, which checks the input and gives a Table.

A Table computes its rows when they are first asked for, so every job of a batch can be checked
before any is run.
"""

from dataclasses import replace
from importlib import import_module
from importlib.util import find_spec

from ..errors import InputError
from ..options.commands import COMMANDS
from ..options.scenario import Scenario
from ..orbits.bodies import input_files
from ..report.result import Table


def analyse(scenario: Scenario) -> Table:
    if COMMANDS[scenario.command].numerical:
        require_extra("numerical", scenario.command, "numba", "erfa", "tqdm")
    module = import_module(f".{scenario.command.replace('-', '_')}", __name__)
    table: Table = module.analyse(scenario)
    return replace(table, title=scenario.title or table.title, _inputs=input_files(scenario))


def require_extra(extra: str, user: str, *modules: str) -> None:
    if not all(map(find_spec, modules)):
        raise InputError(
            f"{user} needs the '{extra}' extra; in a clone of lunarorb, run: "
            f"pip install '.[{extra}]' (or add [{extra}] to the name of the wheel)"
        )
