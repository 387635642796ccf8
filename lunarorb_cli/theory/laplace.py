"""The Laplace plane, about which an orbit precesses between the equator and the perturbers."""

import math

import numpy as np

from ..arrays import Floats
from .model import Model


def laplace_tilt_deg(model: Model, a_km: Floats, e: Floats) -> Floats:
    """From the equator. The inclination swings by this much either way as the node goes round.

    J2 and each tide add a term w P_2(cos i) about their own poles, and the sum is level where
    tan 2 tilt = sum(w sin 2 tilt_w) / sum(w cos 2 tilt_w).
    """
    tides = [
        each.strength_per_s2 * np.exp(2j * math.radians(each.tilts_deg[0]))
        for each in (model.body.perturbers if model.third_body else ())
    ]
    tidal = sum(tides) * (2 + 3 * e**2) / (4 * model.mean_motion_rad_s(a_km) ** 2)
    oblate = abs(model.field.j[2]) * (model.field.radius_km / a_km) ** 2 / (1 - e**2) ** 1.5
    return np.degrees(np.abs(np.angle(oblate + tidal))) / 2
