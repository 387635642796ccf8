"""`lifetime`: days until impact, for many orbits."""

import hashlib

import numpy as np

from .. import __version__
from ..arrays import Block, Floats, Indices, pick, row_count
from ..extras import require_extra
from ..notices import warn
from ..numerical.integrate import all_cores
from ..numerical.kernel import IMPACT, SURVIVED
from ..numerical.propagator import NOTES, Propagator, Report
from ..options.commands import Command
from ..options.elements import CLASSICAL
from ..options.scenario import Scenario
from ..orbits.forms import classical_elements
from ..orbits.grid import Grid
from ..orbits.source import OrbitSource
from ..plots.lifetimes import check_panels, lifetime_chart
from ..report.journal import Journal, Row
from ..report.result import Result
from ..solving.captions import facts
from ..solving.integration import by_epoch, integrable_grids, propagator_of
from ..solving.progress import Progress
from ..solving.rows import Answers, Solver, orbit_result
from ..theory.model import Model

COMMAND = Command(
    help="Days until impact, and the lowest height reached.\n\n"
    "Leaves out terrain, drag, radiation pressure and tides.",
    example="--altitude 100 -e 0 -i 10,60 --days 30",
    options="FLIGHT jobs scheduler resume",
    defaults={"days": "365"},
    results="lifetime_days min_altitude_km",
    notes=("escapes (", "the integration fails", "no osculating orbit"),
    numerical=True,
)
_FATE = ("outcome", "last_day", "min_altitude_km")
_NOISE = {"lifetime_days": (0.0, 0.1), "min_altitude_km": (0.0, 0.05)}


def analyse(scenario: Scenario, source: OrbitSource) -> Result:
    if scenario.scheduler:
        require_extra("cluster", "--scheduler", "distributed")
    grids = integrable_grids(source)
    if scenario.plot and not source.file:
        check_panels(grids)
    span = f"{scenario.days:g} day{'s' * (scenario.days != 1)}"
    run = _Run(scenario, grids)
    at_once = 65_536 if scenario.scheduler else max(2048, 256 * run.jobs)
    floor = f"{scenario.floor:g} km above " if scenario.floor else ""
    return orbit_result(
        source,
        grids,
        Solver(run.solve, COMMAND.columns(), orbits_at_once=at_once),
        f"Lifetime within {span}, to {floor}the reference sphere",
        chart=lambda cells: lifetime_chart(cells, grids[0], f"no impact in {span}"),
        noise=_NOISE,
        saved=run.journal.remove,
    )


class _Run:
    """Sends orbits to the cores or the cluster, and records each as it finishes."""

    def __init__(self, scenario: Scenario, grids: list[Grid]) -> None:
        self.scenario, self.jobs = scenario, scenario.jobs or all_cores()
        self.grids = {grid.model: grid for grid in grids}
        signatures = [_signature(scenario, model) for model in self.grids]
        samples = [classical_elements(grid.sample(100)).tobytes() for grid in grids]
        name = _digest(repr(signatures).encode(), *samples)
        self.journal = Journal(scenario.output or (), f"lifetime-{name}", (*CLASSICAL, *_FATE))
        self.progress = Progress(grids, scenario.quiet)
        if scenario.resume and not any(map(self._earlier, signatures)):
            warn(f"--resume: {self.journal.path} holds no rows of this model; starting afresh")

    def _earlier(self, signature: str) -> dict[Row, Row]:
        rows = self.journal.read(signature) if self.scenario.resume else []
        return {row[:6]: row[6:] for row in rows}

    def solve(self, model: Model, orbits: Block) -> Answers:
        fates = np.empty((row_count(orbits), len(_FATE)))
        try:
            with self.progress.shown():
                for scenario, rows in by_epoch(self.scenario, orbits):
                    fates[rows] = self._fates(scenario, model, pick(orbits, rows))
        except KeyboardInterrupt:
            if not self.progress.finished or not self.journal.working:
                raise
            raise KeyboardInterrupt(
                f"{self.progress.finished:,} of {self.progress.total:,} rows are kept in "
                f"{self.journal.path}; add --resume to go on"
            ) from None
        return Answers(None, _cells(fates))

    def _fates(self, scenario: Scenario, model: Model, orbits: Block) -> Floats:
        signature = _signature(scenario, model)
        earlier, unknown = self._earlier(signature), (np.nan,) * len(_FATE)
        keys = list(zip(*(orbits[name].tolist() for name in CLASSICAL), strict=True))
        fates = np.array([earlier.get(key, unknown) for key in keys])
        todo = np.flatnonzero(np.isnan(fates[:, 0]))
        self.progress.advance(len(keys) - len(todo))

        def record(some: Indices, found: Floats) -> None:
            fates[todo[some]] = found
            rows = [(*keys[k], *fate) for k, fate in zip(todo[some], found.tolist(), strict=True)]
            self.journal.add(signature, rows)
            self.progress.advance(len(rows))

        if len(todo):
            propagator = propagator_of(scenario, self.grids[model])
            self._fly(propagator, classical_elements(orbits)[todo], record)
        return fates

    def _fly(self, propagator: Propagator, classical: Floats, record: Report) -> None:
        if self.scenario.scheduler:
            from ..numerical.cluster import fates_on_cluster

            fates_on_cluster(self.scenario.scheduler, propagator, classical, record)
        else:
            propagator.fates(classical, self.jobs, record)


def _cells(fates: Floats) -> Block:
    outcomes, days, lowest_km = fates.T
    notes = [
        "" if outcome in (IMPACT, SURVIVED) else NOTES[outcome] + f" (day {day:.1f})" * (day == day)
        for outcome, day in zip(outcomes.astype(int).tolist(), days.tolist(), strict=True)
    ]
    return {
        "lifetime_days": np.where(outcomes == IMPACT, days, np.nan),
        "min_altitude_km": np.round(lowest_km, 9),
        "note": np.array(notes, dtype=object),
    }


def _signature(scenario: Scenario, model: Model) -> str:
    """Of everything but the orbit that a result depends on."""
    size, field = model.degree + 1, model.field
    about = facts(scenario, [model]), model.body.rotation_period_days, __version__
    return _digest(repr(about).encode(), field.c[:size].tobytes(), field.s[:size].tobytes())


def _digest(*parts: bytes) -> str:
    return hashlib.blake2b(b"".join(parts), digest_size=8).hexdigest()
