"""What an analysis is handed: each body and order, with the orbits that go with it."""

from collections.abc import Collection
from dataclasses import replace
from typing import TYPE_CHECKING

from .. import limits
from ..arrays import Block, constant
from ..errors import InputError
from ..notices import warn
from ..options.elements import ELEMENTS, SIZE
from ..options.scenario import Scenario
from ..options.sweep import Sweep
from .bodies import CentralBody, central_bodies
from .grid import Grid
from .models import models

if TYPE_CHECKING:
    from .file_rows import FileRows


class OrbitSource:
    def __init__(self, scenario: Scenario, file: "FileRows | None") -> None:
        self.scenario, self.file = scenario, file
        self.user_columns = file.user_columns if file else []
        if file:
            self._take_kind_of_elements(file.is_osculating())
        self.bodies = file.central_bodies() if file else central_bodies(scenario)

    def _take_kind_of_elements(self, osculating: bool | None) -> None:
        scenario = self.scenario
        if osculating is None or osculating == scenario.osculating:
            return
        if "osculating" in scenario.given:
            raise scenario.error("osculating", "the orbits file says otherwise; leave one out")
        if "osculating" in scenario.command.keys:
            self.scenario = replace(scenario, osculating=True)
        else:
            name = scenario.command.name
            warn(f"the orbits are osculating, but {name} takes them as mean elements")

    def gives(self, column: str) -> bool:
        """Whether the user gave this element, by an option or in the orbits file."""
        in_file = self.file is not None and self.file.holds(column)
        return in_file or ELEMENTS[column].key in self.scenario.given

    def grids(self, elements: Collection[str], limit: int = limits.SOLVED_ORBITS) -> list[Grid]:
        """`elements` are the columns that the analysis needs; a node joins them if given."""
        scenario = self.scenario
        offers_node = "node" in scenario.command.keys
        needed = {*elements, *(["node_deg"] if offers_node and self.gives("node_deg") else [])}
        columns = tuple(column for column in ELEMENTS if column in needed)
        grids = []
        for central in self.bodies:
            own_models = models(central, with_c22="node_deg" in needed - {*elements})
            rows: Block = {"note": constant("", 1)}
            if self.file:
                rows = self.file.rows(central, own_models, columns)
            axes = _axes(central, [column for column in columns if column not in rows])
            grids += [Grid(model, columns, axes, rows) for model in own_models]
        if (count := sum(grid.count for grid in grids)) > limit:
            raise InputError(
                f"the grid has {count:,} orbits, above the limit of {limit:,} for "
                f"{scenario.command.name}; take larger steps or fewer values"
            )
        if not self.file and "a_km" in columns:
            _check_some_orbit_exists(scenario, grids)
        return grids


def _axes(central: CentralBody, columns: list[str]) -> dict[str, Sweep]:
    body, _, scenario = central
    axes = {}
    if "a_km" in columns and scenario.a:
        axes["a_km"] = scenario.a
    elif "a_km" in columns:
        defaults_km = body.default_altitudes_km
        if scenario.command.one_orbit:
            defaults_km = (100.0,) if body.name == "moon" else defaults_km[-1:]
        axes["altitude_km"] = scenario.altitude or Sweep.of(defaults_km)
    for column in columns:
        if column not in SIZE:
            key = ELEMENTS[column].key
            if (axis := getattr(scenario, key)) is None:
                raise scenario.error(key, f"give a value for {body.name} too")
            axes[column] = axis
    return axes


def _check_some_orbit_exists(scenario: Scenario, grids: list[Grid]) -> None:
    """In a sweep an impossible orbit is only a note, but a request for nothing else is an error."""
    for grid in grids:
        radius_km, a_km = grid.model.field.radius_km, grid.highest_a_km
        e = grid.axes["e"].low if "e" in grid.axes else 0.0
        if a_km * (1 - e) >= radius_km:
            return
    key = next((key for key in ("a", "altitude") if key in scenario.given), "e")
    cure = f"e up to {1 - radius_km / a_km:.4g}, or " if a_km > radius_km else ""
    raise scenario.error(
        key,
        f"with altitude {a_km - radius_km:.10g} km (a = {a_km:.10g} km) and e = {e:g}, periapsis "
        f"is {radius_km - a_km * (1 - e):.6g} km under the surface of {grid.model.body.name}; "
        f"give {cure}an altitude above {radius_km * e / (1 - e):.6g} km",
    )
