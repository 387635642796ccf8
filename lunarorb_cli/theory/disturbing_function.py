"""The disturbing function averaged over one revolution, with periapsis at argp = 90 degrees.

A negative e stands for argp = 270. With w = argp - 90 and eta^2 = 1 - e^2, in units of GM / a,

    K = -sum_n J_n eta sum_k A_nk(i) X_nk(e) cos k w

where A_nk are the Fourier coefficients of P_n(sin i cos u), which the addition theorem gives as
products of normalised Legendre functions, and X_nk is the mean of
(R / (a eta^2))^n (1 + e cos f)^(n-1) cos k f. Both come from recurrences whose terms stay
below 1 and never cancel, so the precision does not depend on the degree.
"""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from .model import Model
from .secular import tidal_strength_per_s2

_Contraction = Callable[[Floats, Floats], Floats]


class Shape(NamedTuple):
    slope: Floats
    """dK/de with eta cos i held fixed; argp's rate is n eta slope / e."""
    curvature: Floats
    """d^2 K / d argp^2."""


def shape_at(model: Model, a_km: Floats, e: Floats, i_rad: Floats) -> Shape:
    """For orbits given element by element."""
    return _shape(model, a_km, e, i_rad, i_rad, lambda x, y: np.einsum("ko,ko->o", x, y))


def shape_on_grid(model: Model, a_km: Floats, e: Floats, i_rad: Floats) -> Shape:
    """For every inclination (rows) with every pair of a and e (columns)."""
    return _shape(model, a_km, e, i_rad, i_rad[:, None], lambda x, y: x.T @ y)


def _shape(
    model: Model, a_km: Floats, e: Floats, i_rad: Floats, i_out: Floats, contract: _Contraction
) -> Shape:
    eta2 = 1 - e**2
    by_scale, by_e, by_i, curvature = np.zeros((4, *np.broadcast_shapes(e.shape, i_out.shape)))
    for n, k, a, a_slope, x, x_slope in zonal_waves(model, a_km, e, np.cos(i_rad), np.sin(i_rad)):
        j = model.j[n]
        by_scale -= j * (2 * n - 1) * contract(a, x)
        by_e -= j * contract(a, x_slope)
        by_i -= j * contract(a_slope, x)
        curvature += j * contract(k**2 * a, x)
    eta = np.sqrt(eta2)
    slope = eta * by_e + e / eta * (by_scale - by_i / np.tan(i_out))
    shape = Shape(slope, eta * curvature)
    return _with_third_body(model, a_km, e, i_out, shape) if model.third_body else shape


def zonal_waves(
    model: Model, a_km: Floats, e: Floats, cos_i: Floats, sin_i: Floats
) -> Iterator[tuple[int, Floats, Floats, Floats, Floats, Floats]]:
    """For each degree: n, k, A_nk, its slope in i, X_nk, and the slope in e of its mean.

    Rows are values of k. Use each degree's arrays before asking for the next.
    """
    scale = model.field.radius_km / (a_km * (1 - e**2))
    waves = _waves_needed(model.degree, float(np.abs(e).max()))
    for of_i, of_e in zip(
        _inclination_functions(model.degree, waves, cos_i, sin_i),
        _eccentricity_functions(model.degree, waves, scale, e),
        strict=True,
    ):
        yield *of_i, *of_e


def _with_third_body(model: Model, a_km: Floats, e: Floats, i_rad: Floats, shape: Shape) -> Shape:
    """K = k a^2 ((2 + 3 e^2) (3 cos^2 i - 1) + 15 e^2 sin^2 i cos 2 argp) / 16 (Kozai)."""
    size = tidal_strength_per_s2(model) / model.mean_motion_rad_s(a_km) ** 2 / 16
    cos2 = np.cos(i_rad) ** 2
    slope = 12 * e * (5 * cos2 / (1 - e**2) - 3)
    return Shape(shape.slope + size * slope, shape.curvature + size * 60 * e**2 * (1 - cos2))


def _waves_needed(degree: int, e: float) -> int:
    """X_nk spreads over k like a lazy random walk; past this, Bernstein's bound is exp(-40)."""
    return min(degree, math.ceil(40 / 3 + math.sqrt((40 / 3) ** 2 + 80 * degree * e / (1 + e))))


def _eccentricity_functions(
    degree: int, waves: int, scale: Floats, e: Floats
) -> Iterator[tuple[Floats, Floats]]:
    """X_nk and the slope in e of its mean, from degree 2, for k of the same parity as n."""
    x = np.zeros((waves + 3, len(e)))  # row k + 1 holds wave k
    x[1] = scale
    half_scale = scale / 2
    for n in range(2, degree + 1):
        top = min(n, waves) + 2
        x[0] = x[2]
        times_cos = (x[: top - 1] + x[2 : top + 1]) * half_scale
        x[1:top] *= scale
        x[1:top] += e * times_cos
        yield x[1 + n % 2 : top : 2], (n - 1) * times_cos[n % 2 :: 2]


def _inclination_functions(
    degree: int, waves: int, cos_i: Floats, sin_i: Floats
) -> Iterator[tuple[int, Floats, Floats, Floats]]:
    """n, k, A_nk and dA_nk/di, from degree 2, for k of the same parity as n."""
    at_equator = _legendre(degree, waves, np.zeros(1), np.ones(1))
    at_i = _legendre(degree, waves, cos_i, sin_i)
    for n, (p_0, p) in enumerate(zip(at_equator, at_i, strict=True), start=2):
        k, down, up = _slope_factors(n, min(n, waves))
        top = min(n, waves) + 2
        same = slice(1 + n % 2, top, 2)
        weight = np.where(k == 0, 1.0, 2.0) * p_0[same]
        below, above = p[n % 2 : top - 1 : 2], p[2 + n % 2 : top + 1 : 2]
        yield n, k, weight * p[same], weight * down * below - weight * up * above


def _legendre(degree: int, waves: int, cos: Floats, sin: Floats) -> Iterator[Floats]:
    """sqrt((n-k)! / (n+k)!) P_nk from degree 2. Row k + 1 holds order k, and row 0 order -1."""
    older, newer = np.zeros((2, waves + 3, len(cos)))
    older[1], newer[1], newer[2] = 1.0, cos, sin / math.sqrt(2)
    for n in range(2, degree + 1):
        top = min(n, waves + 2) + 1
        first, second = _recurrence_factors(n, top - 1)
        older[1:top] *= second
        older[1:top] += first * (cos * newer[1:top])
        if n <= waves + 1:
            older[n + 1] = math.sqrt(1 - 0.5 / n) * sin * newer[n]
        older[0] = -older[2]
        older, newer = newer, older
        yield newer


@lru_cache(maxsize=8192)
def _recurrence_factors(n: int, orders: int) -> tuple[Floats, Floats]:
    k2 = np.arange(orders, dtype=float)[:, None] ** 2
    return (2 * n - 1) / np.sqrt(n**2 - k2), -np.sqrt(((n - 1) ** 2 - k2) / (n**2 - k2))


@lru_cache(maxsize=8192)
def _slope_factors(n: int, highest: int) -> tuple[Floats, Floats, Floats]:
    k = np.arange(n % 2, highest + 1, 2, dtype=float)[:, None]
    return k, np.sqrt((n + k) * (n - k + 1)) / 2, np.sqrt((n - k) * (n + k + 1)) / 2
