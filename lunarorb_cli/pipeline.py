"""The one way from a Scenario to its Result: read the files, build the orbits, analyse them.

A Result computes its rows when they are first asked for, so every job of a batch can be checked
before any is run.
"""

from dataclasses import replace
from importlib import import_module

from .extras import require_extra
from .options.scenario import Scenario
from .orbits.bodies import input_files
from .orbits.source import OrbitSource
from .report.result import Result


def analyse(scenario: Scenario) -> Result:
    name = scenario.command.name
    if scenario.command.numerical:
        require_extra("numerical", name, "numba", "erfa", "tqdm")
    file = None
    if scenario.orbits:
        from .inputs.orbits_csv import read_orbits
        from .orbits.file_rows import FileRows

        file = FileRows(scenario, read_orbits(scenario.orbits))
    source = OrbitSource(scenario, file)
    module = import_module(f".analyses.{name.replace('-', '_')}", __package__)
    result: Result = module.analyse(source.scenario, source)
    return replace(result, title=scenario.title or result.title, inputs=input_files(scenario))
