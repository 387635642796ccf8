"""What the commands share: orbits go through a solver, and come out as rows with notes."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import limits
from ..arrays import Block, Indices, constant, cos_deg, join, pick, row_count
from ..errors import InputError
from ..orbits.grid import FILE_ROW, Grid
from ..orbits.source import OrbitSource
from ..report.result import Result
from ..theory.model import MeanOrbit, Model
from .captions import caption, facts
from .notes import joined, opening_notes

_LEADING = ("body", "field", "order", "altitude_km", "a_km", "e", "i_deg")


class Answers(NamedTuple):
    rows: Indices | None
    """The orbit that each answer belongs to, ascending; None for one answer each."""
    cells: Block


class Solver(NamedTuple):
    solve: Callable[[Model, Block], Answers]
    """It is given possible orbits only."""
    columns: Sequence[str]
    no_answer: str = ""
    """The note of an orbit that has none."""
    orbits_at_once: int = 4096
    rows_per_orbit: int = 1


def mean_orbit(orbits: Block) -> MeanOrbit:
    """An element that is being solved for is left zero."""
    zero = np.zeros(row_count(orbits))

    def number(column: str) -> NDArray[Any]:
        cells = orbits.get(column, zero)
        return cells if cells.dtype.kind == "f" else zero

    node_rad = np.radians(number("node_deg"))
    return MeanOrbit(number("a_km"), number("e"), cos_deg(number("i_deg")), node_rad)


def orbit_result(
    source: OrbitSource, grids: list[Grid], solver: Solver, title: str, **more: Any
) -> Result:
    """`more` holds further fields of the Result."""
    own = dict.fromkeys([*_LEADING, *grids[0].elements, *solver.columns])
    extras = [name for name in source.user_columns if name not in own]
    with_theory = "theory" in source.scenario.command.keys
    marks = ["osculating"] * source.scenario.osculating + ["theory"] * with_theory
    columns = (*own, *extras, *marks, "note")
    count = sum(grid.count for grid in grids) * solver.rows_per_orbit
    interleaved = source.file is not None and source.file.bodies is not None and len(grids) > 1
    if interleaved and count > limits.HELD_ROWS:
        raise InputError(
            f"{count:,} rows are above the limit of {limits.HELD_ROWS:,} for an orbits file "
            "with several bodies or orders; split the file"
        )

    def blocks() -> Iterator[Block]:
        solved = solved_blocks(grids, solver)
        if source.scenario.osculating:
            solved = (b | {"osculating": constant(True, row_count(b))} for b in solved)
        if interleaved:
            whole = join([{k: block[k] for k in (*columns, FILE_ROW)} for block in solved])
            solved = iter([pick(whole, np.argsort(whole[FILE_ROW], kind="stable"))])
        return ({name: block[name] for name in columns} for block in solved)

    models = [grid.model for grid in grids]
    return Result(
        columns, title, caption(source.scenario, models), facts(source.scenario, models), blocks,
        count, user_columns=tuple(extras), **more,
    )  # fmt: skip


def solved_blocks(grids: list[Grid], solver: Solver) -> Iterator[Block]:
    for grid in grids:
        for start in range(0, grid.count, solver.orbits_at_once):
            stop = min(start + solver.orbits_at_once, grid.count)
            yield _solved(grid, grid.take(np.arange(start, stop)), solver)


def _solved(grid: Grid, orbits: Block, solver: Solver) -> Block:
    incomplete, buried = grid.incomplete(orbits), grid.under_surface(orbits)
    possible = ~(incomplete | buried)
    orbits["note"] = opening_notes(grid, orbits, incomplete, buried)
    rows: Indices | None = np.empty(0, dtype=int)
    cells: Block = {}
    if possible.any():
        rows, cells = solver.solve(grid.model, orbits if possible.all() else pick(orbits, possible))
    if rows is None and possible.all():
        return orbits | cells | {"note": joined(orbits["note"], cells.get("note"))}
    answered = np.flatnonzero(possible)[slice(None) if rows is None else rows]
    unanswered = np.flatnonzero(np.bincount(answered, minlength=len(possible)) == 0)
    reasons = np.where(possible[unanswered], solver.no_answer, "").astype(object)
    results = {"note": np.concatenate([cells.get("note", constant("", len(answered))), reasons])}
    for column in solver.columns:
        found = cells.get(column, np.empty(0, dtype=_kind(column)))
        empty = np.full(len(unanswered), None if found.dtype == object else np.nan)
        results[column] = np.concatenate([found, empty])
    every = np.concatenate([answered, unanswered])
    order = np.argsort(every, kind="stable")
    orbits, results = pick(orbits, every[order]), pick(results, order)
    return orbits | results | {"note": joined(orbits["note"], results["note"])}


def _kind(column: str) -> type:
    return object if column in ("stable", "quantity") else float
