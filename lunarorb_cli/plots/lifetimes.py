"""The plot of `lifetime`: heat maps of a grid, curves along a sweep, or a mark for each orbit."""

import math

import numpy as np

from ..arrays import Block, pick, row_count
from ..errors import InputError
from ..orbits.grid import Grid
from ..report.chart import DISTINCT_LOOKS, Chart, Panel
from .axes import (
    MOST_PANELS,
    axis_label,
    axis_values,
    combinations,
    heat_map,
    located,
    panel_groups,
    relabelled,
)
from .blanks import NO_ORBIT, WHY, failures, with_reasons
from .plan import Plan, elements_in_words, plan_of
from .sweeps import sweep_chart

COLUMNS = ("lifetime_days", "min_altitude_km")
ABOVE_GROUND = {"min_altitude_km": "least clearance (km)"}
"""The label with --terrain."""


def check_panels(grids: list[Grid]) -> None:
    """Before hours of work, not after them."""
    counts = [sorted(axis.count for axis in grid.axes.values()) for grid in grids]
    panels = sum(math.prod(each[:-2]) for each in counts)
    if panels > MOST_PANELS and any(each[-2] > 1 for each in counts):
        raise InputError(
            f"the plot needs {panels:,} maps, above the limit of {MOST_PANELS}; "
            "vary fewer than three axes, or leave the plot out"
        )


def lifetime_chart(cells: Block, grid: Grid, survives: str, terrain: bool = False) -> Chart:
    cells = _with_fates(located(cells, grid.elements), survives)
    plan = plan_of(cells, grid)
    is_wide = bool(plan.others) and plan.others[0] != "order"
    if is_wide and plan.is_grid:
        chart = _maps(cells, grid, plan, survives)
    else:
        if (flown := cells[WHY] != NO_ORBIT).any() and plan.x in plan.swept:
            cells = pick(cells, flown)
        plan = _by_steps(cells, plan) if is_wide and not plan.joins else plan
        chart = sweep_chart(cells, grid, COLUMNS, plan=plan)
    return relabelled(chart, ABOVE_GROUND if terrain else {})


def _with_fates(cells: Block, survives: str) -> Block:
    """A survivor's lifetime is infinite. One not followed to the end has no values."""
    days, lowest_km = cells["lifetime_days"], cells["min_altitude_km"]
    struck = np.isfinite(days)
    followed = struck | (np.isfinite(lowest_km) & (failures(cells) == ""))
    return cells | {
        "lifetime_days": np.where(followed & ~struck, np.inf, days),
        "min_altitude_km": np.where(followed, lowest_km, np.nan),
        WHY: np.where(followed, survives, with_reasons(cells)[WHY]).astype(object),
    }


def _by_steps(cells: Block, plan: Plan) -> Plan:
    """For the orbits that another command found on a grid: against that grid's own axes."""
    counts = {axis: combinations(cells, [axis]) for axis in (plan.x, *plan.others)}
    stepped = [axis for axis in counts if _is_on_steps(axis_values(cells, axis))]
    x = max(stepped, key=counts.__getitem__, default=plan.x)
    others = [axis for axis in counts if axis != x]
    most = 0 if plan.name_column else min(DISTINCT_LOOKS, row_count(cells) / 2)
    series = [axis for axis in others if counts[axis] <= most and axis not in plan.swept]
    return plan._replace(x=x, others=others, swept=plan.swept + series[:1])


def _is_on_steps(values: np.ndarray) -> bool:
    """Whether they are an even sweep, of which some may be absent."""
    steps = np.diff(np.unique(values))
    multiples = steps / steps.min(initial=np.inf)
    return len(steps) > 1 and np.allclose(multiples, multiples.round()) and multiples.mean() < 3


def _maps(cells: Block, grid: Grid, plan: Plan, survives: str) -> Chart:
    x, y = sorted([plan.x, plan.others[0]], key=lambda axis: axis != "i_deg")
    x_label, y_label = axis_label(x), axis_label(y)
    why = ", or ".join(sorted({*cells[WHY]} - {survives}))
    rows = []
    for title, part in panel_groups(cells, plan.others[1:]):
        maps = (heat_map(part, x, y, c)._replace(beyond_label=survives) for c in COLUMNS)
        rows.append([Panel(x_label, y_label, (), title, (), why, each) for each in maps])
    return Chart(rows, elements=elements_in_words(cells, grid, [plan.x, *plan.others]))
