"""The formulas of Costa, Vilhena de Moraes and Prado, faults included. See `docs/errata.md`."""

import numpy as np

from ..arrays import Floats
from .model import MeanOrbit, Model, Rates

_EQ_11_RATE_RAD_S = 2.5462e-7  # 4/3 of the Sun's mean motion is 2.6547e-7


def paper_rates(model: Model, orbit: MeanOrbit) -> Rates:
    return _j2_rates(model, orbit) if model.degree < 4 else _j4_rates(model, orbit)


def _j2_rates(model: Model, orbit: MeanOrbit) -> Rates:
    """Eq. 3, Eq. 4 (with -3/5 for -3/4) and Eq. 5 (with the exponent +3/2 for -3/2)."""
    n, c, eta2 = model.mean_motion_rad_s(orbit.a_km), orbit.cos_i, 1 - orbit.e**2
    size = n * model.field.j[2] * (model.field.radius_km / orbit.a_km) ** 2
    return Rates(
        size / eta2**2 * (-3 / 5 + 15 / 4 * c**2),
        -size / eta2**2 * 3 / 2 * c,
        3 * size * (-1 / 4 + 3 / 4 * c**2) * eta2**1.5,
    )


def _j4_rates(model: Model, orbit: MeanOrbit) -> Rates:
    """Eq. 7; minus Eq. 8, which is what the tables hold; and Eq. 9 with n held fixed.

    Eq. 6 factors into U = -(n a)^2 (j2 f2(e) g2(i) + j4 f4(e) g4(i)) / 512.
    """
    n, c, e2 = model.mean_motion_rad_s(orbit.a_km), orbit.cos_i, orbit.e**2
    ratio2, eta = (model.field.radius_km / orbit.a_km) ** 2, np.sqrt(1 - e2)
    j2, j4 = model.field.j[2] * ratio2, model.field.j[4] * ratio2**2
    f2, g2 = 128 + 192 * e2, 1 - 3 * c**2
    f4, g4 = 24 + 120 * e2 + 315 * e2**2, 3 - 30 * c**2 + 35 * c**4
    by_e_over_e = (384 * j2 * g2 + (240 + 1260 * e2) * j4 * g4) / 512
    by_i_over_sin_i = (6 * c * j2 * f2 + (60 * c - 140 * c**3) * j4 * f4) / 512
    eq_7 = -n * by_i_over_sin_i / eta
    eq_8 = n * eta * by_e_over_e - c * eq_7
    # With n fixed, the J2 part of U does not depend on a, and the J4 part goes as a^-2.
    eq_9 = -4 * n * j4 * f4 * g4 / 512 + n * eta**2 * by_e_over_e
    return Rates(-eq_8, eq_7, eq_9)


def _c22_at_node(model: Model, orbit: MeanOrbit) -> Floats:
    return model.with_c22 * model.field.c22 * np.cos(2 * orbit.node_rad)


def critical_residual(model: Model, orbit: MeanOrbit) -> Floats:
    """Eq. 10, as a function that is zero where it holds."""
    j2, c22 = model.field.j[2], _c22_at_node(model, orbit)
    return 5 * (2 * c22 - j2) * orbit.cos_i**2 - (6 * c22 - j2)


def sunsync_residual(model: Model, orbit: MeanOrbit) -> Floats:
    """Eq. 11, as a function that is zero where it holds."""
    n, e2 = model.mean_motion_rad_s(orbit.a_km), orbit.e**2
    strength = (model.field.j[2] - 2 * _c22_at_node(model, orbit)) * (2 + 3 * e2)
    ratio2 = (model.field.radius_km / orbit.a_km) ** 2
    return -orbit.cos_i * n * strength * ratio2 / np.sqrt(1 - e2) - _EQ_11_RATE_RAD_S
