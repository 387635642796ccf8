"""Repeating ground tracks: whole numbers of revolutions and of turns take the same time.

A revolution runs from one ascending node to the next. A turn is one rotation of the body under
that node, whichever way the body spins.
"""

import math
from dataclasses import replace

import numpy as np

from ..arrays import Floats, Indices
from ..gravity.body import DAY_S
from .model import MeanOrbit, Model
from .secular import secular_rates
from .special import largest_a_km, solve_a_km, solve_inclination_deg, sun_rate_rad_s

_SETTLED = 1e-13
_NEGLIGIBLE = 1e-4
_MOST_STEPS = 60


def track_rates_rad_s(model: Model, orbit: MeanOrbit) -> tuple[Floats, Floats]:
    """The rates of revolutions and of turns."""
    argp, node, anomaly = secular_rates(model, orbit)
    revolution = model.mean_motion_rad_s(orbit.a_km) + anomaly + argp
    return revolution, np.abs(_spin_rad_s(model) - node)


def sunsync_turn_rad_s(model: Model) -> float:
    return abs(_spin_rad_s(model) - sun_rate_rad_s(model))


def _spin_rad_s(model: Model) -> float:
    assert model.body.rotation_period_days
    return math.tau / (model.body.rotation_period_days * DAY_S)


def repeating_a_km(model: Model, orbit: MeanOrbit, per_turn: Floats) -> tuple[Indices, Floats]:
    """Every size at which an orbit makes `per_turn` revolutions in a turn."""

    def residual(model: Model, orbit: MeanOrbit, per_turn: Floats) -> Floats:
        revolution, turn = track_rates_rad_s(model, orbit)
        return revolution - per_turn * turn

    return solve_a_km(residual, model, orbit, per_turn)


def repeating_sunsync(model: Model, e: Floats, per_turn: Floats) -> tuple[Indices, Floats, Floats]:
    """The rows, a in km and i in degrees of every orbit that is also sun-synchronous.

    The node's rate is known, and so the rate of revolutions is. That fixes a at each inclination,
    which leaves one equation in i.
    """
    wanted_rad_s, zero = per_turn * sunsync_turn_rad_s(model), np.zeros(len(e))
    if not wanted_rad_s.any():  # a body that keeps one face to the Sun never turns under the node
        return np.empty(0, dtype=int), np.empty(0), np.empty(0)

    def residual(model: Model, orbit: MeanOrbit, wanted_rad_s: Floats) -> Floats:
        return _sized(model, orbit, wanted_rad_s)[1]

    kepler_km = np.cbrt(model.field.gm_km3_s2 / wanted_rad_s**2)
    start = MeanOrbit(kepler_km, e, zero, zero)
    rows, i_deg = solve_inclination_deg(residual, model, start, wanted_rad_s)
    roots = MeanOrbit(kepler_km[rows], e[rows], np.cos(np.radians(i_deg)), zero[rows])
    roots = roots._replace(a_km=_sized(model, roots, wanted_rad_s[rows])[0])
    met = np.isclose(track_rates_rad_s(model, roots)[0], wanted_rad_s[rows], rtol=1e-10, atol=0)
    return rows[met], roots.a_km[met], i_deg[met]


def _sized(model: Model, orbit: MeanOrbit, wanted_rad_s: Floats) -> tuple[Floats, Floats]:
    """The possible a that comes nearest to this rate, and its node's lead on the Sun.

    Kepler's third law gives each step, and J2 alone gives a cheap start. An orbit is left alone
    once its steps are too small to change that lead.
    """
    *elements, wanted = np.broadcast_arrays(*orbit, wanted_rad_s)
    a_km, e, cos_i, node_rad = (element.ravel() for element in elements)
    wanted_rad_s, lowest_km = wanted.ravel(), model.field.radius_km / (1 - e)
    highest_km = np.maximum(lowest_km, largest_a_km(model, e))
    a_km, lead = np.clip(a_km, lowest_km, highest_km), np.empty(len(e))
    for each in (replace(model, degree=2), model):
        k = np.arange(len(e))
        for _ in range(_MOST_STEPS):
            a = a_km[k]
            argp, node, anomaly = secular_rates(each, MeanOrbit(a, e[k], cos_i[k], node_rad[k]))
            ratio = (model.mean_motion_rad_s(a) + anomaly + argp) / wanted_rad_s[k]
            a_km[k] = np.clip(a * np.cbrt(ratio**2), lowest_km[k], highest_km[k])
            lead[k] = node / sun_rate_rad_s(model) - 1
            k = k[np.abs(a_km[k] / a - 1) > _SETTLED + _NEGLIGIBLE * np.abs(lead[k]).clip(max=1)]
            if not len(k):
                break
    return a_km.reshape(wanted.shape), lead.reshape(wanted.shape)


def cycles_between(fewest: float, most: float, longest_turns: int) -> Indices:
    """Rows of revolutions and turns, in lowest terms, between two numbers of revolutions a turn."""
    turns = np.arange(1, longest_turns + 1)
    first = np.maximum(np.ceil(fewest * turns), 1).astype(int)
    counts = np.maximum(np.floor(most * turns).astype(int) - first + 1, 0)
    revolutions = np.repeat(first - (counts.cumsum() - counts), counts) + np.arange(counts.sum())
    cycles = np.column_stack([revolutions, np.repeat(turns, counts)])
    return cycles[np.gcd(*cycles.T) == 1]
