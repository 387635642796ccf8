"""`frozen`: where e and the argument of periapsis stand still."""

import numpy as np

from ..arrays import Block, constant, join, pick
from ..options.commands import Command
from ..options.scenario import Scenario
from ..orbits.grid import Grid
from ..orbits.source import OrbitSource
from ..plots import axes
from ..report.chart import Chart, Curve, Panel, Style
from ..report.result import Result
from ..solving.advice import advise
from ..solving.rows import Answers, Solver, orbit_result
from ..theory.frozen import frozen_orbits
from ..theory.model import Model

COMMAND = Command(
    help="Eccentricities at which e and periapsis stand still.",
    example="--altitude 100 -i 85,86",
    options="MODEL third_body i",
    defaults={"order": "max"},
    results="periapsis_altitude_km apoapsis_altitude_km stable",
    notes=(
        "no solution: no frozen orbit has its periapsis above the surface",
        "no solution: an equatorial orbit has no argument of periapsis",
        "circular, so argp is arbitrary",
    ),
)
_COLUMNS = ("e", "argp_deg", *COMMAND.columns())
_NO_ANSWER, _EQUATORIAL, _CIRCULAR = COMMAND.notes


def analyse(scenario: Scenario, source: OrbitSource) -> Result:
    grids = source.grids(("a_km", "i_deg"))
    solver = Solver(_solve, _COLUMNS, _NO_ANSWER, orbits_at_once=1024)
    advise(scenario, grids, solver, _signed_e, samples=12)
    return orbit_result(
        source, grids, solver, "Frozen orbits", chart=lambda cells: _chart(cells, grids[0])
    )


def _signed_e(cells: Block) -> list[np.ndarray]:
    return [np.nan_to_num(cells["e"] * np.sin(np.radians(cells["argp_deg"])))]


def _solve(model: Model, orbits: Block) -> Answers:
    a_km, i_deg, radius_km = orbits["a_km"], orbits["i_deg"], model.field.radius_km
    is_equatorial = np.minimum(i_deg, 180 - i_deg) < 1e-9
    tilted = np.flatnonzero(~is_equatorial & (a_km > radius_km))
    equatorial = np.flatnonzero(is_equatorial)
    rows = [equatorial]
    blocks = [dict.fromkeys(_COLUMNS, constant(np.nan, len(equatorial)))]
    blocks[0] |= {
        "stable": constant(None, len(equatorial)),
        "note": constant(_EQUATORIAL, len(equatorial)),
    }
    if len(tilted):
        found = frozen_orbits(model, a_km[tilted], np.radians(i_deg[tilted]))
        rows.append(tilted[found.rows])
        apsides_km = a_km[rows[-1]] * (1 + np.outer([-1, 1], found.e)) - radius_km
        cells = [found.e, found.argp_deg, *apsides_km, found.stable.astype(object)]
        notes = np.where(found.e == 0, _CIRCULAR, "").astype(object)
        blocks.append(dict(zip(_COLUMNS, cells, strict=True)) | {"note": notes})
    order = np.argsort(np.concatenate(rows), kind="stable")
    return Answers(np.concatenate(rows)[order], pick(join(blocks), order))


def _chart(cells: Block, grid: Grid) -> Chart:
    cells = axes.located(cells, grid.elements)
    x, *others = axes.varying_axes(cells, grid)
    panels = []
    for title, part in axes.panel_groups(cells, others):
        along = axes.axis_values(part, x)
        curves = []
        for series, argp_deg in enumerate((90, 270)):
            for stable in (True, False):
                chosen = (part["argp_deg"] == argp_deg) & (part["stable"] == stable)
                if chosen.any():
                    label = f"argp = {argp_deg}°, {'stable' if stable else 'unstable'}"
                    style: Style = "dots" if stable else "rings"
                    curves.append(Curve(along[chosen], part["e"][chosen], label, style, series))
        distinct, first = np.unique(along, return_index=True)
        impact_e = np.maximum(part["altitude_km"] / part["a_km"], 0)[first]
        curves.append(Curve(distinct, impact_e, "impact limit", "limit"))
        spans = axes.gaps(along, part["e"])
        panels.append(Panel(axes.axis_label(x), "frozen eccentricity", curves, title, spans))
    return Chart(axes.in_rows(panels))
