"""The orbit columns, in the order in which they stand in a row."""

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
SIZE = ("altitude_km", "a_km")
