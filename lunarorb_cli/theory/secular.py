"""Secular rates from Lagrange's planetary equations, exact in e.

Each force gives the slopes of its averaged disturbing function R(a, eta, cos i), where
eta = sqrt(1 - e^2). In these variables nothing is singular at e = 0 or at i = 0 or 180.
"""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from .model import MeanOrbit, Model, Rates


class _Slopes(NamedTuple):
    """a dR/da, dR/d(eta) and dR/d(cos i), in units of GM / a."""

    a: Floats
    eta: Floats
    cos_i: Floats


class _ZonalTerm(NamedTuple):
    """With c = cos i, x = 1 / eta and s = R x / a, R_n = -J_n P_n(0) P_n(c) s^n P_(n-1)(x)."""

    degree: int
    p: Floats
    """-J_n P_n(0) P_n(c)."""
    p_slope: Floats
    """-J_n P_n(0) P_n'(c) / c."""
    q: Floats
    """s^n P_(n-1)(x)."""
    q_slope: Floats
    """s^n P_n'(x)."""


def secular_rates(model: Model, orbit: MeanOrbit) -> Rates:
    eta = _eta(orbit.e)
    parts = [_zonal_slopes(orbit, eta, _zonal_terms(model, orbit, eta))]
    if model.with_c22:
        parts.append(_c22_slopes(model, orbit, eta))
    if model.third_body:
        parts.append(_third_body_slopes(model, orbit, eta))
    rates = _lagrange(model, orbit, eta, parts)
    if model.j2_squared:
        return Rates(*map(np.add, rates, _j2_squared_rates(model, orbit, eta)))
    return rates


def rates_by_degree(model: Model, orbit: MeanOrbit) -> Iterator[tuple[int, Rates]]:
    """What each even degree adds to the rates. C22 and S22 count as degree 2."""
    eta = _eta(orbit.e)
    for term in _zonal_terms(model, orbit, eta):
        parts = [_zonal_slopes(orbit, eta, [term])]
        if model.with_c22 and term.degree == 2:
            parts.append(_c22_slopes(model, orbit, eta))
        yield term.degree, _lagrange(model, orbit, eta, parts)


def tidal_strength_per_s2(model: Model) -> float:
    """The perturbers' GM / r^3, averaged over their orbits and over the orbits' nodes.

    By the addition theorem, each tilted plane that precesses scales it by P_2(cos tilt). The
    Moon's equator, its orbit and the ecliptic share a node (Cassini), so their tilts subtract.
    """
    total_per_s2 = 0.0
    for perturber in model.body.perturbers:
        first_deg, *others_deg = perturber.tilts_deg
        tilts_deg = (first_deg - model.frame_tilt_deg, *others_deg)
        scale = math.prod(1 - 1.5 * math.sin(math.radians(tilt)) ** 2 for tilt in tilts_deg)
        total_per_s2 += perturber.strength_per_s2 * scale
    return total_per_s2


def _eta(e: Floats) -> Floats:
    return np.sqrt((1 - e) * (1 + e))


def _lagrange(model: Model, orbit: MeanOrbit, eta: Floats, parts: list[_Slopes]) -> Rates:
    slopes = _Slopes(*(sum(terms[1:], terms[0]) for terms in zip(*parts, strict=True)))
    n = model.mean_motion_rad_s(orbit.a_km)
    node = -n * slopes.cos_i / eta
    return Rates(-n * slopes.eta - orbit.cos_i * node, node, n * (eta * slopes.eta - 2 * slopes.a))


def _zonal_terms(model: Model, orbit: MeanOrbit, eta: Floats) -> Iterator[_ZonalTerm]:
    """Two degrees a turn, by P_(n+1) - P_(n-1) = (2n+1) (x^2 - 1) P_n' / (n (n+1)) and
    P_(n+2)' - P_n' = (2n+3) P_(n+1).

    P_n(x) and s^n overflow and underflow separately, so the recurrence carries their product,
    which stays below (R / periapsis)^n. The arrays are updated in place, which is most of the
    speed of a large sweep: use each term before asking for the next.
    """
    s2 = (model.field.radius_km / (orbit.a_km * eta)) ** 2
    c2_less_1, x2_less_1 = (orbit.cos_i - 1) * (orbit.cos_i + 1), (orbit.e / eta) ** 2
    p_odd, p_slope = np.ones_like(c2_less_1), np.zeros_like(c2_less_1)  # both divided by c
    q, q_slope = s2 / eta, np.zeros_like(s2)
    p_at_equator = 1.0
    for n in range(2, model.degree + 1, 2):
        p_at_equator *= -(n - 1) / n
        weight = -float(model.j[n]) * p_at_equator
        p_slope += (2 * n - 1) * p_odd
        q_slope += (2 * n - 1) * q
        p_rise, q_rise = c2_less_1 * p_slope, x2_less_1 * q_slope
        p_rise *= 1 / n
        p = p_odd + p_rise
        p *= weight
        yield _ZonalTerm(n, p, weight * p_slope, q, q_slope)
        p_rise *= (2 * n + 1) / (n + 1)
        p_odd += p_rise
        q_rise *= (2 * n + 1) / (n * (n + 1))
        q += q_rise
        q *= s2
        q_slope *= s2


def _zonal_slopes(orbit: MeanOrbit, eta: Floats, terms: Iterable[_ZonalTerm]) -> _Slopes:
    """The slope in eta uses n P_(n-1)(x) + x P_(n-1)'(x) = P_n'(x)."""
    shape = np.broadcast_shapes(orbit.a_km.shape, eta.shape, orbit.cos_i.shape)
    by_a, by_eta, by_cos_i, product = (np.zeros(shape) for _ in range(4))
    for term in terms:
        np.multiply(term.p, term.q, out=product)
        product *= term.degree + 1
        by_a += product
        by_eta += np.multiply(term.p, term.q_slope, out=product)
        by_cos_i += np.multiply(term.p_slope, term.q, out=product)
    return _Slopes(-by_a, -by_eta / eta, by_cos_i * orbit.cos_i)


def _c22_slopes(model: Model, orbit: MeanOrbit, eta: Floats) -> _Slopes:
    """R = (3/2) (GM/a) (R/a)^2 eta^-3 sin^2 i (C22 cos 2h + S22 sin 2h)."""
    field, twice_node = model.field, 2 * orbit.node_rad
    sectoral = field.c22 * np.cos(twice_node) + field.s22 * np.sin(twice_node)
    size = 1.5 * (field.radius_km / orbit.a_km) ** 2 / eta**3 * sectoral
    value = size * (1 - orbit.cos_i**2)
    return _Slopes(-3 * value, -3 * value / eta, -2 * size * orbit.cos_i)


def _third_body_slopes(model: Model, orbit: MeanOrbit, eta: Floats) -> _Slopes:
    """Kozai's quadrupole, averaged over argp: R = k a^2 (2 + 3 e^2) (3 cos^2 i - 1) / 16."""
    size = tidal_strength_per_s2(model) / model.mean_motion_rad_s(orbit.a_km) ** 2 / 16
    shape, tilt = 5 - 3 * eta**2, 3 * orbit.cos_i**2 - 1
    return _Slopes(2 * size * shape * tilt, -6 * size * eta * tilt, 6 * size * shape * orbit.cos_i)


def _j2_squared_rates(model: Model, orbit: MeanOrbit, eta: Floats) -> Rates:
    """The second-order secular terms of Brouwer (1959), Astronomical Journal 64, 378."""
    gamma = model.j[2] / 2 * (model.field.radius_km / orbit.a_km) ** 2 / eta**4
    size = 3 / 32 * gamma**2 * model.mean_motion_rad_s(orbit.a_km)
    c2 = orbit.cos_i**2

    def series(*rows: tuple[int, int, int]) -> Floats:
        """Rows are powers of cos^2 i, and columns are powers of eta."""
        terms = [(k0 + k1 * eta + k2 * eta**2) * c2**k for k, (k0, k1, k2) in enumerate(rows)]
        return sum(terms[1:], terms[0])

    return Rates(
        size * series((-35, 24, 25), (90, -192, -126), (385, 360, 45)),
        4 * size * orbit.cos_i * series((-5, 12, 9), (-35, -36, -5)),
        size * eta * series((-15, 16, 25), (30, -96, -90), (105, 144, 25)),
    )
