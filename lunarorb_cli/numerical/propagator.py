"""From elements to the end of an orbit: the work of `propagate` and `lifetime`."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Indices
from ..gravity.body import DAY_S
from .elements import state_from_classical
from .forces import Forces
from .integrate import integrate
from .kernel import ESCAPED, FAILED, IMPACT, RUNNING, SURVIVED, Work
from .mean_elements import Averager

UNCONVERTED = FAILED + 1
NOTES = {
    IMPACT: "impact",
    ESCAPED: "escapes",
    FAILED: "the integration fails, at a close pass of a point mass",
    UNCONVERTED: "no osculating orbit has these mean elements; try --osculating",
    SURVIVED: "",
}

Report = Callable[[Indices, Floats], None]
"""Takes some orbits' indices, and for each its outcome, last day and lowest altitude in km."""


@dataclass(frozen=True)
class Propagator:
    forces: Forces
    osculating: bool
    days: float
    floor_altitude_km: float
    rtol: float

    def starts(self, classical: Floats, jobs: int = 1) -> Floats:
        """NaN where mean elements cannot be converted."""
        if self.osculating:
            return state_from_classical(self.forces.series.gm_km3_s2, classical)
        return Averager(self.forces, self.rtol, jobs).states(classical)

    def follow(
        self,
        starts: Floats,
        times_s: Floats,
        jobs: int = 1,
        report: Callable[[Work], None] = lambda work: None,
    ) -> Work:
        floor_km = max(self.forces.series.radius_km + self.floor_altitude_km, 0.0)
        return integrate(
            self.forces, starts, times_s, self.rtol, floor_km=floor_km, jobs=jobs, report=report
        )

    def fates(self, classical: Floats, jobs: int, report: Report) -> Floats:
        """Each orbit's outcome, last day and lowest altitude. `report` gets them as they come."""
        starts = self.starts(classical, jobs)
        converted = np.isfinite(starts).all(axis=1)
        rows = np.flatnonzero(converted)
        fates = np.full((len(classical), 3), [UNCONVERTED, np.nan, np.nan])
        pending = np.ones(len(rows), dtype=bool)

        def collect(work: Work) -> None:
            new = np.flatnonzero(pending & (work.outcomes != RUNNING))
            lowest_km = work.lowest_km[new] - self.forces.series.radius_km
            fates[rows[new]] = np.transpose(
                [work.outcomes[new], work.end_s[new] / DAY_S, lowest_km]
            )
            report(rows[new], fates[rows[new]])
            pending[new] = False

        report(np.flatnonzero(~converted), fates[~converted])
        self.follow(starts[rows], np.array([self.days * DAY_S]), jobs, collect)
        return fates
