"""The columns that give an orbit."""

from typing import NamedTuple

from . import values


class Element(NamedTuple):
    key: str
    """The option that sets it."""
    quantity: values.Quantity


ELEMENTS = {
    "altitude_km": Element("altitude", values.ALTITUDE),
    "a_km": Element("a", values.LENGTH),
    "e": Element("e", values.ECCENTRICITY),
    "i_deg": Element("i", values.INCLINATION),
    "node_deg": Element("node", values.ANGLE),
    "argp_deg": Element("argp", values.ANGLE),
    "anomaly_deg": Element("anomaly", values.ANGLE),
}
"""In the order in which they stand in a row."""
SIZE = ("altitude_km", "a_km")
CLASSICAL = tuple(ELEMENTS)[1:]
APSIDES = ("periapsis_altitude_km", "apoapsis_altitude_km")
LOCAL_TIMES = ("ltan_h", "ltdn_h")
STATE = ("x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s")

ORBIT_COLUMNS = ELEMENTS | {
    APSIDES[0]: Element("periapsis", values.ALTITUDE),
    APSIDES[1]: Element("apoapsis", values.ALTITUDE),
    "period_min": Element("period", values.MINUTES),
    "raan_deg": Element("raan", values.ANGLE),
    "ltan_h": Element("ltan", values.LOCAL_TIME),
    "ltdn_h": Element("ltdn", values.LOCAL_TIME),
    "true_anomaly_deg": Element("true_anomaly", values.ANGLE),
    **dict.fromkeys(STATE[:3], Element("state", values.ALTITUDE)),
    **dict.fromkeys(STATE[3:], Element("state", values.SPEED)),
}
WAYS = {
    "a_km": (*SIZE, "period_min"),
    "e": ("e",),
    "i_deg": ("i_deg",),
    "node_deg": ("node_deg", "raan_deg", *LOCAL_TIMES),
    "argp_deg": ("argp_deg",),
    "anomaly_deg": ("anomaly_deg", "true_anomaly_deg"),
}
"""The columns that each give an element alone. The apsides and the state give several."""


def keys_of(*columns: str) -> list[str]:
    return list(dict.fromkeys(ORBIT_COLUMNS[column].key for column in columns))
