"""Orekit, set up to do the same work as lunarorb in the benchmarks. Needs Java."""

import jpype
import numpy as np
import orekit_jpype

orekit_jpype.initVM()

from org.hipparchus.geometry.euclidean.threed import Vector3D  # noqa: E402
from org.hipparchus.ode.nonstiff import DormandPrince853Integrator  # noqa: E402
from org.orekit.forces.gravity import HolmesFeatherstoneAttractionModel  # noqa: E402
from org.orekit.forces.gravity.potential import GravityFieldFactory, TideSystem  # noqa: E402
from org.orekit.frames import FramesFactory  # noqa: E402
from org.orekit.orbits import (  # noqa: E402
    CartesianOrbit,
    KeplerianOrbit,
    OrbitType,
    PositionAngleType,
)
from org.orekit.propagation import PropagationType, SpacecraftState  # noqa: E402
from org.orekit.propagation.numerical import NumericalPropagator  # noqa: E402
from org.orekit.propagation.semianalytical.dsst.forces import DSSTZonal  # noqa: E402
from org.orekit.propagation.semianalytical.dsst.utilities import AuxiliaryElements  # noqa: E402
from org.orekit.time import AbsoluteDate  # noqa: E402
from org.orekit.utils import PVCoordinates  # noqa: E402

FRAME = FramesFactory.getGCRF()
DATE = AbsoluteDate.J2000_EPOCH
ORBIT_TYPES = {"Cartesian": OrbitType.CARTESIAN, "equinoctial": OrbitType.EQUINOCTIAL}


def _provider(field, degree):
    c, s = (
        jpype.JArray(jpype.JDouble, 2)([values[n, : n + 1].tolist() for n in range(degree + 1)])
        for values in (field.c, field.s)
    )
    return GravityFieldFactory.getNormalizedProvider(
        field.radius_km * 1e3, field.gm_km3_s2 * 1e9, TideSystem.UNKNOWN, c, s
    )


def mean_rates_job(field, degree, a_km, e, i_deg):
    """A function that calls `getMeanElementRate` once an orbit; all else is made beforehand."""
    zonal = DSSTZonal(FRAME, GravityFieldFactory.getUnnormalizedProvider(_provider(field, degree)))
    inputs = []
    for a, eccentricity, i_rad in zip(a_km * 1e3, e, np.radians(i_deg), strict=True):
        orbit = KeplerianOrbit(
            a, eccentricity, i_rad, 1.0, 0.0, 0.0,
            PositionAngleType.MEAN, FRAME, DATE, field.gm_km3_s2 * 1e9,
        )  # fmt: skip
        inputs.append((SpacecraftState(orbit), AuxiliaryElements(orbit, 1)))
    parameters = zonal.getParameters()
    zonal.initializeShortPeriodTerms(inputs[0][1], PropagationType.MEAN, parameters)
    return lambda: [zonal.getMeanElementRate(state, aux, parameters) for state, aux in inputs]


def positions_job(field, degree, states, end_s, orbit_type, tolerance_m):
    """A function that integrates each state with DOP853, about a body that does not turn."""
    gravity = HolmesFeatherstoneAttractionModel(FRAME, _provider(field, degree))
    kind = ORBIT_TYPES[orbit_type]

    def position_km(state_m):
        motion = PVCoordinates(Vector3D(*state_m[:3]), Vector3D(*state_m[3:]))
        orbit = CartesianOrbit(motion, FRAME, DATE, field.gm_km3_s2 * 1e9)
        absolute, relative = NumericalPropagator.tolerances(tolerance_m, orbit, kind)
        propagator = NumericalPropagator(DormandPrince853Integrator(1e-3, 1e3, absolute, relative))
        propagator.setOrbitType(kind)
        propagator.addForceModel(gravity)
        propagator.setInitialState(SpacecraftState(orbit))
        return np.array(propagator.propagate(DATE.shiftedBy(end_s)).getPosition().toArray()) / 1e3

    return lambda: np.array([position_km(state * 1e3) for state in states])
