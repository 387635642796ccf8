"""One analysis: from flags and a scenario file to stdout or files."""

import re
import sys
from dataclasses import replace
from pathlib import Path

from .. import notices
from ..errors import InputError
from ..inputs.scenario_file import load_scenario
from ..options.commands import Command
from ..options.layers import Entries
from ..options.scenario import Scenario
from ..pipeline import analyse
from ..report.formats import pieces
from ..report.kinds import FIGURES, FORMATS, Target, kind_of
from ..report.result import Result
from .console import CheckFailed, print_result, say_warnings

_STDOUT = Path("-")


def run_single(command: Command, path: Path | None, flags: Entries) -> None:
    if path and re.fullmatch(r"[-0-9.,:]*[0-9]|km|deg", str(path)) and not path.exists():
        raise InputError(f"unexpected '{path}'; write a list without spaces, and quote '100 km'")
    scenario = load_scenario(command, path, flags)
    if scenario.quiet:
        notices.mute()
    files = _files(scenario)
    on_stdout = []
    if not scenario.output or _STDOUT in scenario.output:
        on_stdout = [scenario.format or ("table" if sys.stdout.isatty() else "csv")]
    result = analyse(replace(scenario, format=next(iter(on_stdout), scenario.format)))
    if command.numerical:
        say_warnings()  # before the wait
    if files:
        _save(scenario, result, files, on_stdout)
    for format in on_stdout:
        print_result(pieces(result, format), for_console=format == "table" or sys.stdout.isatty())
    result.saved()
    if failure := result.failure:
        raise CheckFailed(f"{command.name} failed: {failure}")


def _files(scenario: Scenario) -> list[Target]:
    tables = [path for path in scenario.output or () if path != _STDOUT]
    return [
        *(Target(path, _format_of(path, scenario.format)) for path in tables),
        *(Target(path, kind_of(path, FIGURES)) for path in scenario.plot or ()),
    ]


def _format_of(path: Path, asked: str | None) -> str:
    if not asked:
        return (
            "csv"
            if str(path).startswith("/dev/") and not path.suffix
            else kind_of(path, FORMATS, ", or give --format")
        )
    if path.suffix.lower() in {*FORMATS.values()} - {FORMATS[asked], ".txt"}:
        notices.warn(f"{path} holds {asked}, as --format asks, in spite of its name")
    return asked


def _save(scenario: Scenario, result: Result, files: list[Target], on_stdout: list[str]) -> None:
    from ..report.files import check_sizes, check_targets, save

    keys = ["plot" if target.kind in FIGURES else "output" for target in files]
    owners = [(scenario.given[key].where, t.path) for key, t in zip(keys, files, strict=True)]
    check_targets(owners, result.inputs)
    check_sizes(result, [*(target.kind for target in files), *on_stdout])
    save([(result, files)], hold=bool(on_stdout))
