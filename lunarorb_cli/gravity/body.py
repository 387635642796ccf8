"""The central body: what is known of it apart from its gravity field."""

import math
from dataclasses import dataclass

DAY_S = 86_400.0
AU_KM = 149_597_870.7
# The masses of JPL's DE440 ephemeris.
GM_SUN_KM3_S2 = 132_712_440_041.279
GM_EARTH_KM3_S2 = 398_600.435507
GM_MOON_KM3_S2 = 4_902.800118
TROPICAL_YEAR_DAYS = 365.2421897


@dataclass(frozen=True)
class Perturber:
    """A distant mass on a mean orbit, as the averaged theory sees it."""

    gm_km3_s2: float
    a_km: float
    e: float
    tilts_deg: tuple[float, ...]
    """From the body's equator to the perturber's orbit, one angle for each precessing plane."""

    @property
    def strength_per_s2(self) -> float:
        """GM / r^3, averaged over its orbit."""
        return self.gm_km3_s2 / (self.a_km**3 * (1 - self.e**2) ** 1.5)


@dataclass(frozen=True)
class Body:
    name: str
    gm_km3_s2: float
    """Nominal, like the radius and J2: they recognise a file. Results use the field's values."""
    radius_km: float
    j2: float | None = None
    rotation_period_days: float | None = None
    year_days: float | None = None
    perturbers: tuple[Perturber, ...] = ()
    averaging_limit_km: float = math.inf
    """The semi-major axis beyond which a doubly averaged quadrupole misjudges the perturbers."""
    altitudes_km: tuple[float, ...] = ()

    @property
    def default_altitudes_km(self) -> tuple[float, ...]:
        scaled = (float(f"{self.radius_km * share:.0e}") for share in (0.05, 0.1, 0.2))
        return self.altitudes_km or tuple(scaled)

    def has_gm(self, gm_km3_s2: float) -> bool:
        return math.isclose(self.gm_km3_s2, gm_km3_s2, rel_tol=0.005)

    def doubt_about(self, j2: float) -> str | None:
        """What to tell the user of a J2 that is unlikely to be this body's."""
        if self.j2 is None or 0.8 < j2 / self.j2 < 1.25:
            return None
        return f"J2 is {j2:.4g}, but that of {self.name} is {self.j2:.4g}"


def sun_as_perturber(year_days: float, obliquity_deg: float, e: float = 0.0) -> Perturber:
    a_km = (GM_SUN_KM3_S2 * (year_days * DAY_S / math.tau) ** 2) ** (1 / 3)
    return Perturber(GM_SUN_KM3_S2, a_km, e, (obliquity_deg,))


def solar_averaging_limit_km(gm_km3_s2: float, year_days: float) -> float:
    """Where an orbit takes a tenth of the year."""
    return (gm_km3_s2 * (0.1 * year_days * DAY_S / math.tau) ** 2) ** (1 / 3)


def _planet(
    name: str,
    gm_km3_s2: float,
    radius_km: float,
    j2: float,
    rotation_period_days: float,
    year_days: float,
    obliquity_deg: float,
    e: float,
) -> Body:
    sun = sun_as_perturber(year_days, obliquity_deg, e)
    limit_km = solar_averaging_limit_km(gm_km3_s2, year_days)
    return Body(name, gm_km3_s2, radius_km, j2, rotation_period_days, year_days, (sun,), limit_km)


# Periods, tilts and mean orbits: NASA's planetary fact sheets (D. R. Williams, NSSDCA).
MOON = Body(
    "moon",
    GM_MOON_KM3_S2,
    radius_km=1738.0,
    j2=2.032e-4,
    rotation_period_days=27.321661,
    year_days=TROPICAL_YEAR_DAYS,
    perturbers=(
        Perturber(GM_EARTH_KM3_S2, 384_400.0, 0.0549, (6.68,)),
        Perturber(GM_SUN_KM3_S2, AU_KM, 0.0167, (1.54,)),
    ),
    averaging_limit_km=20_000.0,
    altitudes_km=(50.0, 100.0, 200.0),
)
EARTH = Body(
    "earth",
    GM_EARTH_KM3_S2,
    radius_km=6378.137,
    j2=1.0826e-3,
    rotation_period_days=0.99726966,
    year_days=TROPICAL_YEAR_DAYS,
    perturbers=(
        Perturber(GM_MOON_KM3_S2, 384_400.0, 0.0549, (23.44, 5.145)),
        Perturber(GM_SUN_KM3_S2, AU_KM, 0.0167, (23.44,)),
    ),
    averaging_limit_km=80_000.0,
    altitudes_km=(300.0, 350.0, 400.0),
)
BODIES = {
    body.name: body
    for body in (
        MOON,
        EARTH,
        _planet("mercury", 22_032.0, 2440.0, 5.03e-5, 58.6462, 87.969, 0.034, 0.2056),
        _planet("venus", 324_859.0, 6051.0, 4.4e-6, -243.0185, 224.701, 2.64, 0.0068),
        _planet("mars", 42_828.4, 3396.0, 1.9566e-3, 1.02595675, 686.973, 25.19, 0.0934),
    )
}


def body_with_gm(gm_km3_s2: float) -> Body | None:
    return next((body for body in BODIES.values() if body.has_gm(gm_km3_s2)), None)
