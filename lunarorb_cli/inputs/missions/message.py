"""A CCSDS message, or one segment of an OEM, whichever way it was written."""

import re
from dataclasses import dataclass, field
from math import degrees
from typing import NamedTuple

import numpy as np

from ... import limits
from ...errors import InputError, shown
from .source import Source

STATE_UNITS = {"X": "km", "Y": "km", "Z": "km", "X_DOT": "km/s", "Y_DOT": "km/s", "Z_DOT": "km/s"}
_OTHER_UNITS = {"km": {"m": 1e-3}, "km/s": {"m/s": 1e-3}, "deg": {"rad": degrees(1)}}
_FRAMES = {
    **dict.fromkeys(("ICRF", "ICRF1", "ICRF2", "ICRF3", "GCRF", "EME2000", "J2000"), "icrf"),
    "ECLIPJ2000": "ecliptic",
    "TEME": "teme",
    "TOD": "tod",
}


class Value(NamedTuple):
    line: int
    text: str
    unit: str = ""


@dataclass
class Message:
    source: Source
    kind: str
    line: int
    values: dict[str, Value] = field(default_factory=dict)
    burn_lines: list[int] = field(default_factory=list)
    record_lines: list[int] = field(default_factory=list)
    record_epochs: list[str] = field(default_factory=list)
    record_words: list[str] = field(default_factory=list)
    """Six for each record of an ephemeris, in km and km/s."""

    def add(self, key: str, value: Value) -> None:
        if key == "MAN_EPOCH_IGNITION":
            self.burn_lines.append(value.line)
        elif value.text and not key.startswith(("MAN_", "USER_DEFINED", "COMMENT")):
            if key in self.values:
                raise self.source.error(value.line, f"{shown(key)} is given twice in one message")
            self.values[key] = value

    def add_record(self, line: int, epoch: str, state: list[str]) -> None:
        self.record_lines.append(line)
        self.record_epochs.append(epoch)
        self.record_words += state
        if len(self.record_lines) > limits.EPHEMERIS_RECORDS:
            self.source.check_count(
                line, len(self.record_lines), limits.EPHEMERIS_RECORDS, "records"
            )

    def __getitem__(self, key: str) -> Value:
        if key not in self.values:
            raise self.source.error(self.line, f"the {self.kind} that starts here has no {key}")
        return self.values[key]

    def get(self, key: str, default: str = "") -> str:
        return " ".join(self[key].text.split()) if key in self.values else default

    def error(self, key: str, problem: str) -> InputError:
        return self.source.error(self[key].line, f"{key} is {shown(self[key].text)}; {problem}")

    def number(self, key: str, unit: str) -> float:
        return number_in(self.source, key, self[key], unit)

    def designator(self) -> str:
        match = re.fullmatch(r"([0-9]{4}-[0-9]{3})-?([A-Z]{1,3})", self.get("OBJECT_ID").upper())
        return match[1] + match[2] if match else ""

    def body(self) -> str:
        return self.source.body(*self["CENTER_NAME"][:2])

    def scale(self) -> str:
        return self.source.scale(*self["TIME_SYSTEM"][:2])

    def epoch(self, key: str) -> np.datetime64:
        """CCSDS lets a Z end a date of any time scale."""
        line, text, _ = self[key]
        return self.source.epochs([line], [text.removesuffix("Z")], self.scale())[0]

    def frame(self, *epochs: np.datetime64) -> str:
        """The frame of records at these epochs."""
        frame = _FRAMES.get(self["REF_FRAME"].text.upper())
        if frame is None:
            raise self.error("REF_FRAME", f"one of {', '.join(_FRAMES)} is needed")
        if frame in ("teme", "tod"):
            if self.body() != "earth":
                raise self.error("REF_FRAME", "that frame is known only at the Earth")
            if "REF_FRAME_EPOCH" in self.values:
                fixed = self.epoch("REF_FRAME_EPOCH")
                if any(abs(epoch - fixed) > np.timedelta64(1, "m") for epoch in epochs):
                    raise self.error(
                        "REF_FRAME_EPOCH", f"{frame.upper()} is known only at each record's date"
                    )
        return frame


def number_in(source: Source, key: str, value: Value, unit: str) -> float:
    """`unit` is the standard's, which a value that states none is in."""
    if not value.unit:
        return source.number(value.line, value.text, key)
    factors = {unit.lower(): 1.0, **_OTHER_UNITS.get(unit, {})}
    stated = "".join(value.unit.lower().split())
    if stated not in ("", "n/a", *factors):
        raise source.error(
            value.line, f"{key} is in {shown(value.unit)}; {unit or 'no unit'} is needed"
        )
    return source.number(value.line, value.text, key) * factors.get(stated, 1.0)
