"""Which bodies a scenario is about, and the gravity field of each."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import closest, shown, suggestion
from ..gravity.body import BODIES, Body, body_with_gm
from ..gravity.bundled import FIELD_NAMES, REAL_FIELDS, paper_field, real_field
from ..gravity.field import GravityField
from ..notices import warn
from .nodes import Node, key_of
from .options import Scenario
from .settings import body_key, name_of

_BODY_OF_FIELD = {field: body for body, field in REAL_FIELDS.items()}


class Subject(NamedTuple):
    body: Body
    field: GravityField
    scenario: Scenario
    """With the values that were given for this body alone."""


def subjects(scenario: Scenario, bodies: list[Node] | None = None) -> list[Subject]:
    """`bodies` stands in for the scenario's own."""
    found: dict[str, Subject] = {}
    nodes: Sequence[Node | None] = bodies or scenario.body or (None,)
    for node in nodes:
        subject = _subject(scenario, node)
        if node and body_key(subject.body.name) in found:
            raise node.error(f"{shown(subject.body.name)} is repeated; keep one")
        found[body_key(subject.body.name)] = subject
    _check_per_body_values(scenario, list(found))
    return list(found.values())


def input_files(scenario: Scenario) -> tuple[Path, ...]:
    """Every file that the scenario reads."""
    defined = [node.value for node in scenario.body or [] if isinstance(node.value, dict)]
    nodes = [scenario.field, *scenario.by_body.get("field", {}).values()]
    nodes += [entries.get("field") for entries in defined]
    fields = [node.path for node in nodes if node and _is_file(node)]
    return (*scenario.files, *fields, *([scenario.orbits] if scenario.orbits else []))


def _is_file(field: Node) -> bool:
    return not isinstance(field.value, GravityField) and key_of(field.text) not in FIELD_NAMES


def _check_per_body_values(scenario: Scenario, used: list[str]) -> None:
    known = list(dict.fromkeys([*used, *BODIES, *map(name_of, scenario.body or [])]))
    for key, values in scenario.by_body.items():
        for name in values.keys() - known:
            hint = suggestion(name, known)
            if name in ("start", "stop", "step", "from", "to", "min", "max"):
                hint = "a mapping here is by body, and a range is written START:STOP:STEP"
            raise scenario.error(key, f"unknown body {shown(name)}; {hint}")
        for name in used:
            if name not in values and key != "field":
                warn(f"{scenario.given[key].where}: no value for {name}; using the default")


def _subject(scenario: Scenario, node: Node | None) -> Subject:
    if node is None:
        return _named(scenario if scenario.field else scenario.for_body("moon"), None)
    scenario = scenario.for_body(name_of(node))
    if isinstance(node.value, dict):
        from .custom_body import define_body

        body, field = define_body(node, scenario, load_field)
        return Subject(body, field, scenario)
    return _named(scenario, node)


def _named(scenario: Scenario, node: Node | None) -> Subject:
    name = name_of(node) if node else ""
    field_node = scenario.field
    is_file = field_node is not None and _is_file(field_node)
    if node and name not in BODIES and (not is_file or closest(name, BODIES, 0.75)):
        raise node.error(
            f"unknown body {shown(node.text)}; {suggestion(name, REAL_FIELDS)}, "
            "or define one in a scenario file"
        )
    if node and field_node is None and name not in REAL_FIELDS:
        raise node.error(
            f"no field is bundled for {name}; give --field PATH, or define the body in a "
            "scenario file. The bundled bodies are moon and earth"
        )
    if field_node is None:
        default = "paper" if scenario.theory == "paper" else REAL_FIELDS[name or "moon"]
        field_node = Node(default, "--field")
    field = load_field(field_node, name, scenario)
    body = body_with_gm(field.gm_km3_s2)
    if name and (body or name in BODIES) and body is not BODIES.get(name):
        owner = f"that of {body.name}" if body else f"not that of {name}"
        raise field_node.error(
            f"{field.name} has GM {field.gm_km3_s2:.10g} km3/s2, which is {owner}, but the body "
            f"is {name}; change the body or the field"
        )
    label = node.text if node else Path(field.name).name.partition(".")[0] or field.name
    body = body or Body(label, field.gm_km3_s2, field.radius_km)
    return Subject(body, field, scenario.for_body(body_key(body.name)))


def load_field(node: Node, body_name: str, scenario: Scenario) -> GravityField:
    """A file, a bundled field by its name, or one that the Python API has already loaded."""
    if _is_file(node):
        return _read_file(node, scenario)
    if scenario.gm or scenario.radius:
        raise scenario.error(
            "gm" if scenario.gm else "radius",
            "this overrides a gravity file's value, but the field is no file; "
            "give --field PATH, or define a body in a scenario file",
        )
    if isinstance(node.value, GravityField):
        return node.value
    if (name := key_of(node.text)) != "paper":
        return real_field(_BODY_OF_FIELD[name])
    if body_name and body_name not in REAL_FIELDS:
        raise node.error(f"the paper has a field for moon and earth, but none for {body_name}")
    return paper_field(body_name or "moon")


def _read_file(node: Node, scenario: Scenario) -> GravityField:
    from ..gravity.readers import read_field

    if "," in node.text and not os.path.exists(node.path):  # noqa: PTH110
        raise node.error(
            "give one field; a scenario file can give one a body: {moon: ..., earth: ...}"
        )
    if node.text.isalnum() and len(node.text) < 60 and not node.path.exists():
        raise node.error(
            f"{shown(node.text)} is no bundled field and no file; "
            f"{suggestion(node.text, FIELD_NAMES)}, or give a path"
        )
    return read_field(node.path, scenario.epoch, scenario.gm, scenario.radius)
