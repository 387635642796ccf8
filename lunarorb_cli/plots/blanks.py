"""Orbits with no value to draw: why they have none, and the flags that stand for them."""

import re

import numpy as np

from ..arrays import Block, constant, pick, row_count
from ..report.chart import FEW_POINTS, Curve, is_stepped
from .axes import axis_values
from .plan import Plan

WHY = "\0why"
"""A column of the legend's words for each row, should it lack a value."""
NO_ORBIT = "no orbit"
_FAILURES = re.compile(
    r"(?:^|; )(?:no solution: )?(escapes(?= \(day|$)|the integration fails|no osculating orbit"
    r"|averaging does not hold|no start survives)"
)


def failures(cells: Block) -> np.ndarray:
    """What stopped each integration short of an answer, as its note says; empty if nothing did."""
    found = {note: "".join(_FAILURES.findall(note)[-1:]) for note in {*cells["note"]}}
    return np.array([found[note] for note in cells["note"]], dtype=object)


def with_reasons(cells: Block) -> Block:
    reasons = failures(cells)
    return cells | {WHY: np.where(reasons == "", NO_ORBIT, reasons).astype(object)}


def may_hatch(cells: Block, plan: Plan) -> bool:
    """Only a fine, even sweep says anything of the space between its orbits."""
    along = np.unique(axis_values(cells, plan.x))
    return plan.joins and len(along) > FEW_POINTS and is_stepped(along) and WHY not in cells


def flags(cells: Block, plan: Plan, y: str, series: int, label: str) -> list[Curve]:
    """Infinity lies beyond the scale, and NaN is missing. `label` is the usual reason."""
    reasons = cells.get(WHY, constant(label, row_count(cells)))
    found, blank = [], ~np.isfinite(cells[y])
    for reason in sorted({*reasons[blank]}):
        rows = pick(cells, blank & (reasons == reason))
        x, names = axis_values(rows, plan.x), [] if plan.x in plan.swept else plan.names(rows)
        is_beyond = np.isinf(rows[y][0])
        found.append(Curve(x, rows[y], reason, "beyond" if is_beyond else "missing", series, names))
    return found
