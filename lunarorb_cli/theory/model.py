"""The forces that an answer takes into account."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..gravity.body import Body
from ..gravity.field import GravityField

QUANTITIES = ("argp", "node", "anomaly")
"""What `Rates` holds the rates of."""


@dataclass(frozen=True)
class Model:
    body: Body
    field: GravityField
    degree: int
    theory: str = "standard"
    with_c22: bool = False
    third_body: bool = False
    j2_squared: bool = False
    in_earth_orbit_frame: bool = False
    """Whether the elements count from the Earth's orbit about the Moon, not from the equator."""

    def mean_motion_rad_s(self, a_km: Floats) -> Floats:
        return np.sqrt(self.field.gm_km3_s2 / a_km) / a_km


class MeanOrbit(NamedTuple):
    """The elements that secular rates depend on, as arrays that broadcast together."""

    a_km: Floats
    e: Floats
    cos_i: Floats
    node_rad: Floats


class Rates(NamedTuple):
    """The anomaly's rate leaves out the mean motion."""

    argp_rad_s: Floats
    node_rad_s: Floats
    anomaly_rad_s: Floats
