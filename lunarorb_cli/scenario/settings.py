"""From layers of settings (a batch's defaults, a file, flags) to one Scenario."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..errors import InputError, shown
from ..notices import warn
from ..textfiles import STDIN
from .commands import COMMANDS
from .nodes import Node, key_of
from .options import OPTIONS, Scenario

Settings = dict[str, Node]
FORMAT_VERSION = "1"
ALIASES = {
    "bodies": "body", "orders": "order", "degree": "order", "formats": "format",
    "altitudes": "altitude", "altitude_km": "altitude", "altitudes_km": "altitude",
    "a_km": "a", "sma": "a", "semi_major_axis": "a", "semimajor_axis": "a",
    "eccentricity": "e", "eccentricities": "e", "ecc": "e",
    "inclination": "i", "inclinations": "i", "inc": "i", "i_deg": "i",
    "nodes": "node", "node_deg": "node", "argp_deg": "argp", "argument_of_periapsis": "argp",
    "anomaly_deg": "anomaly", "mean_anomaly": "anomaly", "outputs": "output", "plots": "plot",
    "unit": "units", "third_bodies": "third_body", "gm_km3_s2": "gm", "radius_km": "radius",
}  # fmt: skip
_BODY_ALIASES = {"lua": "moon", "luna": "moon", "terra": "earth", "marte": "mars"}


def body_key(name: str) -> str:
    return _BODY_ALIASES.get(key_of(name), key_of(name))


def load_scenario(command: str, path: Path | None, overrides: Settings) -> Scenario:
    """A scenario file, if there is one, under flags or keyword arguments."""
    layers = [read_scenario_file(path, command), overrides] if path else [overrides]
    return build_scenario(command, merge(command, layers), [path] if path else [])


def read_scenario_file(path: Path, command: str) -> Settings:
    from .yamlfile import read_yaml

    document = read_yaml(path)
    if isinstance(document.value, dict):
        jobs = document.value.get("jobs")
        if jobs and not isinstance(jobs.value, str):
            raise jobs.error("this is a batch file; give it to 'lunarorb run'")
    settings = settings_of(document, ("name", "command"))
    settings.pop("name", None)
    if (meant := settings.pop("command", None)) and key_of(meant.text) != key_of(command):
        warn(f"{meant.where}: written for {shown(meant.text)}, and used for {command}")
    return settings


def settings_of(node: Node, more_keys: Iterable[str] = ()) -> Settings:
    return without_version(node.mapping([*OPTIONS, *more_keys, "version"], ALIASES))


def without_version(entries: Settings) -> Settings:
    if (version := entries.pop("version", None)) and version.text not in (FORMAT_VERSION, "1.0"):
        raise version.error(
            f"this release reads format version {FORMAT_VERSION}, not {shown(version.text)}"
        )
    return entries


def merge(command: str, layers: Iterable[Settings]) -> Settings:
    """Later layers win, also over a rival way to say the same thing."""
    rivals = ("altitude", "a", "i") if command == "sunsync" else ("altitude", "a")
    merged: Settings = {}
    for layer in layers:
        present = [key for key in rivals if key in layer]
        if len(present) > 1:
            first, second = present[:2]
            raise layer[second].error(f"give either {first} or {second}, not both")
        cancelled = [*(rivals if present else ()), *(("format",) if "output" in layer else ())]
        merged = {key: node for key, node in merged.items() if key not in cancelled} | layer
    return merged


def build_scenario(command: str, settings: Settings, files: Iterable[Path]) -> Scenario:
    spec = COMMANDS[command]
    parsed: dict[str, Any] = {
        key: option.parse(Node(spec.default(key), key)) if spec.default(key) else None
        for key, option in OPTIONS.items()
    }
    given, by_body, offered = {}, {}, spec.keys
    for key, node in settings.items():
        option = OPTIONS[key]
        if key not in offered:
            warn(f"{node.where}: {command} does not use this key")
            continue
        given[key] = node
        if option.per_body and isinstance(node.value, dict):
            by_body[key] = {body_key(name): option.parse(each) for name, each in node.value.items()}
            if len(by_body[key]) < len(node.value):
                raise node.error("a body is repeated; keep one")
        else:
            parsed[key] = option.parse(node)
    scenario = Scenario(command, given, by_body, tuple(files), **parsed)
    if scenario.orbits == STDIN and STDIN in scenario.files:
        raise InputError("the scenario and --orbits cannot both come from stdin; name one file")
    return scenario
