"""The rates at one argument of periapsis: averaged over a revolution, and no further."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, cos_deg
from .disturbing_function import zonal_waves
from .model import MeanOrbit, Model
from .secular import secular_rates, tidal_strength_per_s2

_TINY = 1e-30
"""Stands for zero in e and sin i. No term cancels, so the quotients take their limits."""


class LongPeriodRates(NamedTuple):
    """NaN where an angle has no rate. The anomaly's leaves out the mean motion."""

    argp_rad_s: Floats
    node_rad_s: Floats
    anomaly_rad_s: Floats
    e_per_s: Floats
    i_rad_s: Floats


def long_period_rates(
    model: Model, orbit: MeanOrbit, i_deg: Floats, argp_deg: Floats
) -> LongPeriodRates:
    """The secular rates, and Lagrange's equations for the terms in argp.

    The odd zonals push e and i off zero in a direction of their own. There, the angles that count
    from periapsis or from the node have no rate, and e or i has that of the push.
    """
    sin_i = np.sin(np.radians(np.minimum(i_deg, 180 - i_deg)))
    circular, equatorial = orbit.e < _TINY, sin_i < _TINY
    no_periapsis, no_node = circular & model.has_odd_zonals, equatorial & model.has_odd_zonals
    e, sin_i = np.maximum(orbit.e, _TINY), np.maximum(sin_i, _TINY)
    argp_deg = np.where(no_periapsis | no_node, 0.0, argp_deg)  # where the push is all in e and i
    by_a, by_e, by_i, by_argp = _slopes(model, orbit._replace(e=e), sin_i, argp_deg)

    n, eta = model.mean_motion_rad_s(orbit.a_km), np.sqrt(1 - e**2)
    node = n * by_i / (eta * sin_i)
    argp = n * eta * by_e / e - orbit.cos_i * node
    anomaly = -n * (eta**2 * by_e / e + 2 * by_a)
    e_rate = -n * eta * by_argp / e
    i_rate = n * orbit.cos_i * by_argp / (eta * sin_i)
    e_rate = np.select([equatorial, circular], [0.0, np.abs(e_rate) * no_periapsis], e_rate)
    i_rate = np.select(
        [circular, equatorial], [0.0, np.abs(i_rate) * orbit.cos_i * no_node], i_rate
    )
    if model.with_c22:
        i_rate += np.where(equatorial, 0.0, _c22_i_rate_rad_s(model, orbit, sin_i))
    secular = secular_rates(model, orbit)
    return LongPeriodRates(
        np.where(no_periapsis | no_node, np.nan, secular.argp_rad_s + argp),
        np.where(no_node, np.nan, secular.node_rad_s + node),
        np.where(no_periapsis, np.nan, secular.anomaly_rad_s + anomaly),
        e_rate,
        i_rate,
    )


def _slopes(model: Model, orbit: MeanOrbit, sin_i: Floats, argp_deg: Floats) -> Floats:
    """a dR/da, dR/de, dR/di and dR/d(argp) of the terms in argp, in units of GM / a."""
    a_km, e, cos_i, _ = orbit
    eta = np.sqrt(1 - e**2)
    # With w = argp - 90. The sines are exactly zero at 90 and 270 degrees.
    kw_deg = np.arange(model.degree + 1)[:, None] * (argp_deg - 90) % 360
    cos_kw, sin_kw = -cos_deg(np.abs(kw_deg - 180)), _sin_deg(kw_deg)
    cos_kw[0] = 0.0  # the secular part
    by_a, by_e, by_i, by_argp = slopes = np.zeros((4, len(e)))
    for n, k, a, a_slope, x, x_slope in zonal_waves(model, a_km, e, cos_i, sin_i):
        waves, size = k[:, 0].astype(int), -model.j[n] * eta
        a_cos = a * cos_kw[waves]
        value = size * (a_cos * x).sum(axis=0)
        by_a -= (n + 1) * value
        by_e += size * (a_cos * x_slope).sum(axis=0) + (2 * n - 1) * e / eta**2 * value
        by_i += size * (a_slope * x * cos_kw[waves]).sum(axis=0)
        by_argp -= size * (k * a * x * sin_kw[waves]).sum(axis=0)
    if model.third_body:  # Kozai's term: R = -15 k a^2 e^2 sin^2 i cos 2w / 16
        size = -15 / 8 * tidal_strength_per_s2(model) / model.mean_motion_rad_s(a_km) ** 2
        size *= e * sin_i
        by_a += size * e * sin_i * cos_kw[2]
        by_e += size * sin_i * cos_kw[2]
        by_i += size * e * cos_i * cos_kw[2]
        by_argp -= size * e * sin_i * sin_kw[2]
    return slopes


def _sin_deg(angle_deg: Floats) -> Floats:
    """From 0 to 360 degrees, and exactly 0 at 180."""
    return np.sin(np.radians(angle_deg % 180)) * np.where(angle_deg < 180, 1, -1)


def _c22_i_rate_rad_s(model: Model, orbit: MeanOrbit, sin_i: Floats) -> Floats:
    """C22 has no term in argp, but its slope in the node moves i."""
    field, twice_node = model.field, 2 * orbit.node_rad
    sectoral = field.c22 * np.sin(twice_node) - field.s22 * np.cos(twice_node)
    size = 3 * (field.radius_km / (orbit.a_km * (1 - orbit.e**2))) ** 2
    return model.mean_motion_rad_s(orbit.a_km) * size * sin_i * sectoral
