"""`critical-inclination`: where periapsis stands still."""

from ..arrays import Block
from ..report.table import Table
from ..scenario.cases import Study
from ..scenario.options import Scenario
from ..theory.model import Model
from ..theory.special import critical_residual, solve_inclination_deg
from .advice import advise
from .rows import Answers, Solver, mean_orbit, orbit_table
from .sweep_plot import against_j2


def analyse(scenario: Scenario) -> Table:
    study = Study(scenario)
    cases = study.cases(("a_km", "e"))

    def solve(model: Model, orbits: Block) -> Answers:
        rows, i_deg = solve_inclination_deg(critical_residual, model, mean_orbit(orbits))
        kept = {"both": i_deg >= 0, "prograde": i_deg <= 90, "retrograde": i_deg >= 90}
        return Answers(rows[kept[scenario.branch]], {"i_deg": i_deg[kept[scenario.branch]]})

    solver = Solver(solve, ["i_deg"], "no solution: periapsis turns at every inclination")
    advise(scenario, cases, solver, lambda cells: [cells["i_deg"]], samples=16)
    chart = against_j2(cases, solver, ["i_deg"])
    return orbit_table(study, cases, solver, "Critical inclination", _chart=chart)
