"""The one way from a Scenario to its Result: read the files, build the orbits, analyse them.

A Result computes its rows when they are first asked for, so every job of a batch can be checked
before any is run.
"""

from dataclasses import replace
from importlib import import_module

from .errors import shown, suggestion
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
    if scenario.orbits or scenario.state:
        from .inputs.orbits import read_orbits
        from .orbits.file_rows import FileRows

        file = FileRows(scenario, read_orbits(scenario))
    source = OrbitSource(scenario, file)
    module = import_module(f".analyses.{name.replace('-', '_')}", __package__)
    result: Result = module.analyse(source.scenario, source)
    result = _with_chosen_columns(result, scenario) if scenario.columns else result
    result = result.styled(captioned=scenario.caption, width_mm=scenario.width)
    if not scenario.title:
        result = result.styled(is_the_papers=False)
    return replace(result, title=scenario.title or result.title, inputs=input_files(scenario))


def _with_chosen_columns(result: Result, scenario: Scenario) -> Result:
    assert scenario.columns
    known = list(dict.fromkeys([*result.columns, *result.further]))
    spellings = {name.lower(): name for name in known} | {name: name for name in known}
    chosen = []
    for word in scenario.columns:
        name = word if word in known else word.lstrip("+ ")
        if not (found := spellings.get(name) or spellings.get(name.lower())):
            raise scenario.error("columns", f"no column {shown(name)}; {suggestion(name, known)}")
        chosen.append(found)
    if not scenario.columns[0].startswith("+"):
        return replace(result, columns=tuple(dict.fromkeys(chosen)), chosen=True)
    usual = [name for name in result.columns if name != "note"]
    return replace(result, columns=tuple(dict.fromkeys([*usual, *chosen, *result.columns])))
