"""Parsers for single values: each takes an entry and gives a value or one clear error."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from .. import limits
from ..dates import read_date
from ..errors import shown, suggestion
from .entries import Entry, GivenOrbits

_NUMBER = re.compile(r"([-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]+)?)\s*(.*)", re.DOTALL)
_PLAIN = str.maketrans({"\u2212": "-", "\u2013": "-", "\xba": "°", "\u02da": "°"})
_DEGREES = dict.fromkeys(("°", "deg", "degree", "degrees"), 1.0)
_SPANS_S = {
    "s": 1,
    "min": 60,
    "h hour hours": 3600,
    "d day days": 86_400,
    "y yr year years": 31_557_600,
}
_SECONDS = {unit: span_s for units, span_s in _SPANS_S.items() for unit in units.split()}
_DAYS = {unit: span_s / 86_400 for unit, span_s in _SECONDS.items()}
_TINY = 1e-30


@dataclass(frozen=True)
class Quantity:
    """A kind of number: its range, and the units that it may be written in."""

    accepted: str
    low: float
    high: float
    units: Mapping[str, float] = field(default_factory=dict)

    def __call__(self, entry: Entry) -> float:
        return self.checked(entry.text, entry)

    def number(self, text: str, entry: Entry) -> float:
        match = _NUMBER.fullmatch(text.translate(_PLAIN).strip().lower())
        if not match or (match[2] and match[2] not in self.units) or math.isinf(float(match[1])):
            raise entry.error(f"cannot read {shown(text.strip())}; give {self.accepted}")
        return float(match[1]) * self.units.get(match[2], 1.0) + 0.0

    def checked(self, text: str, entry: Entry) -> float:
        value = self.number(text, entry)
        if not self.low <= value <= self.high:
            raise entry.error(f"{shown(text.strip())} is out of range; give {self.accepted}")
        return value


ALTITUDE = Quantity("km, up to 1e9", -limits.LENGTH_KM, limits.LENGTH_KM, {"km": 1.0})
LENGTH = Quantity("km, from 0.001 to 1e9", 1e-3, limits.LENGTH_KM, {"km": 1.0})
FLOOR = Quantity("km above the reference sphere, from -100 to 1e9", -100, 1e9, {"km": 1.0})
ECCENTRICITY = Quantity("an eccentricity in [0, 1)", 0, math.nextafter(1, 0))
INCLINATION = Quantity("an inclination in degrees, from 0 to 180", 0, 180, _DEGREES)
ANGLE = Quantity("degrees, from -3600 to 3600", -3600, 3600, _DEGREES)
GM = Quantity("GM in km3/s2, from 1e-15 to 1e12", 1e-15, 1e12, {"km3/s2": 1.0, "km^3/s^2": 1.0})
COEFFICIENT = Quantity("an unnormalised coefficient, from -1 to 1", -1, 1)
PERCENT = Quantity("a percentage above 0", _TINY, 1e6, {"%": 1.0})
RTOL = Quantity("a relative error from 1e-14 to 1e-6", 1e-14, 1e-6)
DAYS = Quantity(f"days, from 1e-6 to {limits.DAYS}", 1e-6, limits.DAYS, _DAYS)
PERIOD = replace(DAYS, accepted="a period such as '24.6 h' or '687 d'", low=-1e7, high=1e7)
YEAR = replace(DAYS, accepted="a period above 0, such as '687 d'", low=1e-3, high=1e7)
SECONDS = Quantity("seconds, above 0", _TINY, 1e12, _SECONDS)


def text(entry: Entry) -> str:
    return " ".join(entry.text.split())


def orbits(entry: Entry) -> Path | GivenOrbits:
    return entry.value if isinstance(entry.value, GivenOrbits) else entry.path


def paths(entry: Entry) -> tuple[Path, ...]:
    return tuple(item.path for item in entry.items)


def switch(entry: Entry) -> bool:
    word = entry.text.lower()
    if word not in ("true", "yes", "on", "1", "false", "no", "off", "0"):
        raise entry.error(f"cannot read {shown(entry.text)}; give true or false")
    return word in ("true", "yes", "on", "1")


def choice(*names: str, **aliases: str) -> Callable[[Entry], str]:
    def parse(entry: Entry) -> str:
        word = "".join(entry.text.lower().split())
        if (name := aliases.get(word, word)) not in names:
            raise entry.error(f"unknown value {shown(entry.text)}; {suggestion(word, names)}")
        return name

    return parse


FRAMES = ("body", "of-date", "icrf", "ecliptic", "earth-orbit")
frame = choice(
    *FRAMES, j2000="icrf", eme2000="icrf", gcrf="icrf", ofdate="of-date", of_date="of-date",
    earthorbit="earth-orbit", earth_orbit="earth-orbit",
)  # fmt: skip


def jobs(entry: Entry) -> int:
    if not re.fullmatch("[0-9]{1,6}", entry.text) or not 1 <= int(entry.text) <= limits.JOBS:
        raise entry.error(f"cannot use {shown(entry.text)}; give a count from 1 to {limits.JOBS}")
    return int(entry.text)


def degree(entry: Entry) -> int | None:
    """None stands for the highest degree that the field holds."""
    if entry.text.lower() == "max":
        return None
    match = re.fullmatch(r"[jJ]?\s*([0-9]{1,9})(?:\.0*)?", entry.text)
    if not match or int(match[1]) < 2:
        raise entry.error(
            f"cannot use {shown(entry.text)}; give a degree of 2 or more, such as j2, j4, 50 or max"
        )
    return int(match[1])


def degrees(entry: Entry) -> tuple[int | None, ...]:
    return tuple(dict.fromkeys(degree(word) for word in entry.words))


def epoch(entry: Entry) -> datetime:
    """UTC, without a time zone attached."""
    try:
        return read_date(entry.text)
    except ValueError as error:
        raise entry.error(f"cannot read {shown(entry.text)}: {error}") from None
