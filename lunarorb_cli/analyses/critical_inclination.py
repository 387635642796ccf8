"""`critical-inclination`: where periapsis stands still."""

from ..arrays import Block
from ..options.scenario import Scenario
from ..orbits.source import Study
from ..plots.sweeps import against_j2
from ..report.result import Table
from ..solving.advice import advise
from ..solving.rows import Answers, Solver, mean_orbit, orbit_table
from ..theory.model import Model
from ..theory.special import critical_residual, solve_inclination_deg


def analyse(scenario: Scenario) -> Table:
    study = Study(scenario)
    grids = study.grids(("a_km", "e"))

    def solve(model: Model, orbits: Block) -> Answers:
        rows, i_deg = solve_inclination_deg(critical_residual, model, mean_orbit(orbits))
        kept = {"both": i_deg >= 0, "prograde": i_deg <= 90, "retrograde": i_deg >= 90}
        return Answers(rows[kept[scenario.branch]], {"i_deg": i_deg[kept[scenario.branch]]})

    solver = Solver(solve, ["i_deg"], "no solution: periapsis turns at every inclination")
    advise(scenario, grids, solver, lambda cells: [cells["i_deg"]], samples=16)
    chart = against_j2(grids, solver, ["i_deg"])
    return orbit_table(study, grids, solver, "Critical inclination", _chart=chart)
