"""Mean elements, defined by averaging an integrated orbit; no analytical theory enters.

The mean at an instant is the average of the osculating elements under a triangular window that
reaches one revolution each way. It removes every harmonic of the orbital period, also when that
period is a little off, and keeps what varies more slowly.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from .elements import local_from_state, localise, state_from_local, wrapped
from .forces import Forces
from .integrate import integrate
from .kernel import SURVIVED

_SAMPLES_AT_ONCE = 500_000
_MOST_SAMPLES = 2**15
_CLOSE_ENOUGH = 1e-7  # in radians, or relative to a; the last correction is still applied
_ITERATIONS = 20


class Averager(NamedTuple):
    forces: Forces
    rtol: float
    jobs: int

    def period_s(self, a_km: Floats) -> Floats:
        return 2 * np.pi * np.sqrt(a_km**3 / self.forces.series.gm_km3_s2)

    def states(self, mean: Floats) -> Floats:
        """The states whose mean classical elements these are; NaN where none is found."""
        target, axes = localise(mean)
        guess, states = target.copy(), np.full_like(mean, np.nan)
        gm_km3_s2, todo = self.forces.series.gm_km3_s2, np.arange(len(mean))
        with np.errstate(invalid="ignore"):
            for _ in range(_ITERATIONS):
                trial = state_from_local(gm_km3_s2, guess[todo], axes[todo])
                miss = target[todo] - self.means(trial, mean[todo], [0])[:, 0]
                guess[todo] += miss
                miss[:, 0] /= target[todo, 0]
                worst = np.abs(miss).max(axis=1)
                done, todo = todo[worst <= _CLOSE_ENOUGH], todo[worst > _CLOSE_ENOUGH]
                states[done] = state_from_local(gm_km3_s2, guess[done], axes[done])
                if not len(todo):
                    break
        return states

    def means(self, states: Floats, nominal: Floats, revolutions: Sequence[int]) -> Floats:
        """Mean local elements at whole periods from now, indexed by orbit and then by time.

        The `nominal` classical elements give the period and the local axes. The mean longitude
        leaves out the whole turns.
        """
        e = nominal[:, 1]
        needed = max(32, 2 * self.forces.series.top_degree) * np.sqrt(1 + e) / (1 - e) ** 1.5
        per_period = np.minimum(2 ** np.ceil(np.log2(needed)), _MOST_SAMPLES).astype(int)
        means = np.full((len(states), len(revolutions), 6), np.nan)
        usable = np.isfinite(states).all(axis=1)
        for count in np.unique(per_period[usable]):
            same = np.flatnonzero(usable & (per_period == count))
            samples = len(same) * 2 * count * (max(revolutions) + 1)
            for rows in np.array_split(same, min(samples // _SAMPLES_AT_ONCE + 1, len(same))):
                means[rows] = self._windows(states[rows], nominal[rows], revolutions, count)
        return means

    def _windows(self, states: Floats, nominal: Floats, at: Sequence[int], count: int) -> Floats:
        turns = np.arange((max(map(abs, at)) + 1) * count) / count
        period_s = self.period_s(nominal[:, 0])
        work = integrate(
            self.forces, np.concatenate([states, states]), turns, self.rtol,
            scales_s=np.concatenate([-period_s, period_s]), jobs=self.jobs,
        )  # fmt: skip
        work.samples[work.outcomes != SURVIVED] = np.nan
        before, after = np.split(work.samples, 2)
        history = np.concatenate([before[:, :0:-1], after], axis=1)
        turns = np.concatenate([-turns[:0:-1], turns])
        target, axes = localise(nominal)
        with np.errstate(invalid="ignore"):
            local = local_from_state(self.forces.series.gm_km3_s2, history, axes[:, None])
        start_rad = target[:, 3:4]
        local[..., 3] = start_rad + wrapped(local[..., 3] - start_rad - 2 * np.pi * turns)
        weights = np.maximum(1 - np.abs(turns - np.array(at)[:, None]), 0) / count
        return np.ascontiguousarray(weights[:, None] * local.swapaxes(1, 2)[:, None]).sum(axis=-1)
