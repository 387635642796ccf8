"""The acceleration of eight orbits, each at its own time."""

import math

from ..arrays import Floats
from .forces import POWERS, SEGMENT_S, Forces
from .lanes import LANES, Pack, compiled, fma, load, spread, sqrt, store
from .series import harmonic_acceleration

# Rows of `sky`, which has a column for each lane.
_MATRIX, _PERTURBERS, _COS, _SIN, _SPARE = 0, 9, 15, 16, 17
SKY_ROWS = 19


@compiled
def look_up_sky(forces: Forces, t_s: float, sky: Floats, lane: int) -> None:
    ephemeris = forces.ephemeris
    segment = min(max(math.floor(t_s / SEGMENT_S) - forces.first_segment, 0), len(ephemeris) - 1)
    u = 2 * (t_s / SEGMENT_S - (segment + forces.first_segment)) - 1
    first = second = spread(0.0)
    for row in range(2 * POWERS * segment, 2 * POWERS * (segment + 1), 2):
        first = fma(first, u, load(ephemeris, row))
        second = fma(second, u, load(ephemeris, row + 1))
    store(sky, _SPARE, first)
    store(sky, _SPARE + 1, second)
    for k in range(15):
        sky[k, lane] = sky[_SPARE + k // LANES, k % LANES]
    angle_rad = forces.spin_rad_s * t_s
    sky[_COS, lane], sky[_SIN, lane] = math.cos(angle_rad), math.sin(angle_rad)


@compiled
def pull(gm_km3_s2: float, x: Pack, y: Pack, z: Pack) -> tuple[Pack, Pack, Pack]:
    """Toward a point mass at the origin."""
    r2 = x * x + y * y + z * z
    size = -gm_km3_s2 / (r2 * sqrt(r2))
    return x * size, y * size, z * size


@compiled
def _dot(sky: Floats, row: int, stride: int, x: Pack, y: Pack, z: Pack) -> Pack:
    return load(sky, row) * x + load(sky, row + stride) * y + load(sky, row + 2 * stride) * z


@compiled
def perturbation(forces: Forces, sky: Floats, x: Pack, y: Pack, z: Pack) -> tuple[Pack, Pack, Pack]:
    """All but the central term, in km/s2."""
    cos, sin = load(sky, _COS), load(sky, _SIN)
    p, q = _dot(sky, _MATRIX, 1, x, y, z), _dot(sky, _MATRIX + 3, 1, x, y, z)
    p, q, w = harmonic_acceleration(
        forces.series, cos * p + sin * q, cos * q - sin * p, _dot(sky, _MATRIX + 6, 1, x, y, z)
    )
    p, q = cos * p - sin * q, cos * q + sin * p
    ax = _dot(sky, _MATRIX, 3, p, q, w)
    ay = _dot(sky, _MATRIX + 1, 3, p, q, w)
    az = _dot(sky, _MATRIX + 2, 3, p, q, w)
    for k in range(2):
        gm_km3_s2, row = forces.perturber_gm_km3_s2[k], _PERTURBERS + 3 * k
        if gm_km3_s2:
            px, py, pz = load(sky, row), load(sky, row + 1), load(sky, row + 2)
            direct = pull(gm_km3_s2, x - px, y - py, z - pz)
            indirect = pull(gm_km3_s2, px, py, pz)
            ax += direct[0] + indirect[0]
            ay += direct[1] + indirect[1]
            az += direct[2] + indirect[2]
    return ax, ay, az
