"""`rates`: the secular drift of periapsis, node and mean anomaly."""

import numpy as np

from .. import limits
from ..arrays import Block
from ..options.commands import Command
from ..options.scenario import Scenario
from ..orbits.source import OrbitSource
from ..plots.sweeps import against_j2
from ..report.kinds import RATE_UNITS
from ..report.result import Result
from ..solving.advice import advise
from ..solving.rows import Answers, Solver, mean_orbit, orbit_result
from ..theory.model import Model
from ..theory.special import rates

COMMAND = Command(
    help="Secular drift of periapsis, node and mean anomaly.",
    example="--body moon --order j4 --altitude 50:200:50 -i 30,60",
    options="THEORY i units layout",
    results="argp_rate_RATE node_rate_RATE anomaly_rate_RATE mean_motion_RATE",
)


def analyse(scenario: Scenario, source: OrbitSource) -> Result:
    grids = source.grids(("a_km", "e", "i_deg"), limits.GRID_ORBITS)
    columns = COMMAND.columns(scenario.units)
    drifts = columns[:3]

    def solve(model: Model, orbits: Block) -> Answers:
        orbit = mean_orbit(orbits)
        in_rad_s = np.array([*rates(model, orbit), model.mean_motion_rad_s(orbit.a_km)])
        return Answers(None, dict(zip(columns, in_rad_s * RATE_UNITS[scenario.units], strict=True)))

    solver = Solver(solve, columns, orbits_at_once=16_384)
    advise(scenario, grids, solver, lambda cells: [cells[name] for name in drifts], samples=500)
    chart = against_j2(grids, solver, drifts)
    return orbit_result(source, grids, solver, "Secular rates", chart=chart, layout=scenario.layout)
