"""Scenario files."""

from pathlib import Path

from ..options.commands import Command
from ..options.layers import Entries, build_scenario, for_command, merge, settings_of
from ..options.scenario import Scenario


def load_scenario(command: Command, path: Path | None, overrides: Entries) -> Scenario:
    """A scenario file, if there is one, under flags or keyword arguments."""
    layers = [for_command(read_scenario_file(path), command)] if path else []
    layers.append(overrides)
    return build_scenario(command, merge(command, layers), [path] if path else [])


def read_scenario_file(path: Path) -> Entries:
    from .yamlfile import read_yaml

    document = read_yaml(path)
    if isinstance(document.value, dict):
        jobs = document.value.get("jobs")
        if jobs and not isinstance(jobs.value, str):
            raise jobs.error("this is a batch file; give it to 'lunarorb run'")
    return settings_of(document, ("name", "command"))
