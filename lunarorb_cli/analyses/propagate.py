"""`propagate`: one orbit, followed through the full field."""

import math

import numpy as np

from .. import limits
from ..arrays import Block, constant
from ..errors import InputError
from ..gravity.body import DAY_S
from ..notices import warn
from ..numerical.elements import classical_from_state
from ..numerical.kernel import SURVIVED
from ..numerical.propagator import NOTES, UNCONVERTED, Propagator
from ..options.commands import Command
from ..options.scenario import Scenario
from ..orbits.source import OrbitSource
from ..plots.axes import located
from ..report.chart import Chart, Curve, Panel
from ..report.result import Result
from ..solving.integration import classical_elements, integrable_grids, propagator_of
from ..solving.rows import Answers, Solver, orbit_result
from ..theory.model import Model

COMMAND = Command(
    help="Follow one orbit through the full gravity field.\n\n"
    "Leaves out terrain, drag, radiation pressure and tides.",
    example="--altitude 100 -i 86 --days 2 --step 43200",
    options="FLIGHT step",
    defaults={"i": "90"},
    results="t_days x_km y_km z_km vx_km_s vy_km_s vz_km_s height_km "
    "osc_a_km osc_e osc_i_deg osc_node_deg osc_argp_deg osc_anomaly_deg",
    numerical=True,
    one_orbit=True,
)
_NEARLY_EQUATORIAL_DEG = 3
_COLUMNS = COMMAND.columns()
_NOISE = {name: (0.0, 1e-5 if name.endswith("_km_s") else 0.01) for name in _COLUMNS}
_NOISE |= {"t_days": (0.0, 1e-5), "osc_e": (0.0, 1e-6)}


def analyse(scenario: Scenario, source: OrbitSource) -> Result:
    grids = integrable_grids(source)
    if (count := sum(grid.count for grid in grids)) > 1:
        raise InputError(
            f"propagate follows one orbit, but the options give {count:,}; "
            "give one value of each, or use lifetime"
        )
    steps = math.ceil(min(scenario.days * DAY_S / scenario.step * (1 - 1e-12), 1e18))
    if steps >= limits.PROPAGATE_ROWS:
        raise scenario.error(
            "step",
            f"{steps + 1:.3g} rows are above the limit of {limits.PROPAGATE_ROWS:,}; "
            "give a longer --step or fewer --days",
        )
    times_s = np.append(np.arange(steps) * scenario.step, scenario.days * DAY_S)

    def solve(model: Model, orbit: Block) -> Answers:
        return _follow(propagator_of(scenario, grids[0]), orbit, times_s)

    solver = Solver(solve, _COLUMNS, NOTES[UNCONVERTED], rows_per_orbit=len(times_s))
    return orbit_result(source, grids, solver, "Propagated orbit", chart=_chart, noise=_NOISE)


def _follow(propagator: Propagator, orbit: Block, times_s: np.ndarray) -> Answers:
    start, series = propagator.starts(classical_elements(orbit)), propagator.forces.series
    if not np.isfinite(start).all():
        return Answers(np.empty(0, dtype=int), {})
    work = propagator.follow(start, times_s)
    states = work.samples[0, np.isfinite(work.samples[0, :, 0])]
    t_days = np.minimum(times_s[: len(states)], work.end_s[0]) / DAY_S
    notes = constant("", len(states)).copy()
    if work.outcomes[0] != SURVIVED:
        notes[-1] = NOTES[work.outcomes[0]]
        warn(f"stopped after {work.end_s[0] / DAY_S:.6g} days: {notes[-1]}")
    height_km = np.round(np.linalg.norm(states[:, :3], axis=1) - series.radius_km, 9)
    a_km, e, *angles_rad = classical_from_state(series.gm_km3_s2, states).T
    cells = [t_days, *states.T, height_km, a_km, e, *np.degrees(angles_rad)]
    answers = dict(zip(_COLUMNS, cells, strict=True)) | {"note": notes}
    return Answers(np.zeros(len(states), dtype=int), answers)


def _chart(cells: Block) -> Chart:
    cells = located(cells, ["t_days"])
    t_days, e, i_deg = cells["t_days"], cells["osc_e"], cells["i_deg"][0]
    angle, angle_deg = "argp", cells["osc_argp_deg"]
    if min(i_deg, 180 - i_deg) < _NEARLY_EQUATORIAL_DEG:  # the node jumps about, and argp with it
        sense = 1 if i_deg < 90 else -1
        angle, angle_deg = f"argp {'+-'[sense < 0]} node", angle_deg + sense * cells["osc_node_deg"]
    radius_km = cells["a_km"] - cells["altitude_km"]
    apoapsis_km = np.where(e < 1, cells["osc_a_km"] * (1 + e) - radius_km, np.nan)
    heights = [
        Curve(t_days, cells["osc_a_km"] * (1 - e) - radius_km, "periapsis", "line", 0),
        Curve(t_days, apoapsis_km, "apoapsis", "line", 1),
    ]
    e_x, e_y = e * np.cos(np.radians(angle_deg)), e * np.sin(np.radians(angle_deg))
    path = [Curve(e_x, e_y, "e vector", "trace", 2), Curve(e_x[:1], e_y[:1], "start", "mark", 3)]
    panels = [
        Panel("time (days)", "osculating height (km)", heights),
        Panel(f"e cos({angle})", f"e sin({angle})", path, equal_scales=True),
    ]
    return Chart([panels])
