"""What `propagate` and `lifetime` share: checks, warnings, and the forces of a grid."""

import math
from dataclasses import replace

import numpy as np

from .. import limits
from ..arrays import Block, Floats, row_count
from ..gravity.body import DAY_S
from ..notices import warn
from ..numerical.forces import real_forces
from ..numerical.propagator import Propagator
from ..numerical.sky import sky_of
from ..options.scenario import Scenario
from ..orbits.grid import Grid
from ..orbits.source import OrbitSource

CLASSICAL = ("a_km", "e", "i_deg", "node_deg", "argp_deg", "anomaly_deg")
_DRAG_BELOW_KM = {"earth": 2000, "mars": 400, "venus": 400}
_LONGEST_AVERAGED_PERIOD_DAYS = 400


def classical_elements(orbits: Block) -> Floats:
    angles_rad = np.radians([orbits[name] for name in CLASSICAL[2:]])
    return np.column_stack([orbits["a_km"], orbits["e"], *angles_rad])


def integrable_grids(source: OrbitSource) -> list[Grid]:
    return [_checked(source.scenario, grid) for grid in source.grids(CLASSICAL)]


def propagator_of(scenario: Scenario, grid: Grid) -> Propagator:
    window_s = 0.0 if scenario.osculating else _period_s(grid, grid.highest_a_km)
    span_s = -window_s, max(scenario.days * DAY_S, window_s)
    forces = real_forces(grid.model, scenario.epoch, span_s, scenario.zonal_only)
    return Propagator(forces, scenario.osculating, scenario.days, scenario.floor, scenario.rtol)


def _period_s(grid: Grid, a_km: float) -> float:
    return math.tau * math.sqrt(max(a_km, 0.0) ** 3 / grid.model.field.gm_km3_s2)


def _checked(scenario: Scenario, grid: Grid) -> Grid:
    model = grid.model
    body, field = model.body, model.field
    has_tesserals = field.c[: model.degree + 1, 1:].any() or field.s[: model.degree + 1, 1:].any()
    if has_tesserals and not scenario.zonal_only and not body.rotation_period_days:
        raise scenario.error(
            "body",
            f"the rotation period of {body.name} is unknown; define the body in a scenario, "
            "with a rotation_period, or give --zonal-only",
        )
    if scenario.third_body and not sky_of(body):
        problem = "third bodies are known only for the moon and the earth, at their real rotation"
        if "third_body" in scenario.given:
            raise scenario.error("third_body", f"{problem}; leave it out")
        warn(f"{problem}; integrating without them")
        grid = replace(grid, model=replace(model, third_body=False))
    longest_days = _period_s(grid, grid.highest_a_km) / DAY_S
    if not scenario.osculating and longest_days > _LONGEST_AVERAGED_PERIOD_DAYS:
        raise scenario.error(
            "a" if scenario.a else "altitude",
            f"a revolution of {longest_days:.4g} days is above the limit of "
            f"{_LONGEST_AVERAGED_PERIOD_DAYS} for mean elements; give --osculating",
        )
    if row_count(orbits := grid.sample(10_000)):
        _check_lowest(scenario, grid, orbits)
    return grid


def _check_lowest(scenario: Scenario, grid: Grid, orbits: Block) -> None:
    body = grid.model.body
    revolutions = scenario.days * DAY_S / _period_s(grid, orbits["a_km"].min())
    if revolutions > limits.REVOLUTIONS:
        raise scenario.error(
            "days", f"{revolutions:.3g} revolutions are above the limit of {limits.REVOLUTIONS:,}"
        )
    periapsis_km = (orbits["a_km"] * (1 - orbits["e"])).min() - grid.model.field.radius_km
    if periapsis_km < _DRAG_BELOW_KM.get(body.name, 0):
        warn(
            f"drag is left out, and at {periapsis_km:.0f} km above {body.name} it lowers a real "
            "orbit; do not take this for a prediction of decay"
        )
