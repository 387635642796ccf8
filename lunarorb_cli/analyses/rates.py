"""`rates`: the secular drift of periapsis, node and mean anomaly."""

import numpy as np

from .. import limits
from ..arrays import Block
from ..options.scenario import Scenario
from ..orbits.source import Study
from ..plots.sweeps import against_j2
from ..report.kinds import RATE_UNITS, rate_column
from ..report.result import Table
from ..solving.advice import advise
from ..solving.rows import Answers, Solver, mean_orbit, orbit_table
from ..theory.model import Model
from ..theory.special import rates

QUANTITIES = ("argp", "node", "anomaly")


def analyse(scenario: Scenario) -> Table:
    study = Study(scenario)
    grids = study.grids(("a_km", "e", "i_deg"), limits.GRID_ORBITS)
    drifts = [rate_column(f"{quantity}_rate", scenario.units) for quantity in QUANTITIES]
    columns = [*drifts, rate_column("mean_motion", scenario.units)]

    def solve(model: Model, orbits: Block) -> Answers:
        orbit = mean_orbit(orbits)
        in_rad_s = np.array([*rates(model, orbit), model.mean_motion_rad_s(orbit.a_km)])
        return Answers(None, dict(zip(columns, in_rad_s * RATE_UNITS[scenario.units], strict=True)))

    solver = Solver(solve, columns, orbits_at_once=16_384)
    advise(scenario, grids, solver, lambda cells: [cells[name] for name in drifts], samples=500)
    chart = against_j2(grids, solver, drifts)
    return orbit_table(study, grids, solver, "Secular rates", _chart=chart, _layout=scenario.layout)
