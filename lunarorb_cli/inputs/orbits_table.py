"""Orbits as any file gave them: columns of cells, and the place of each row."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Block, Floats, Indices, as_text, constant, pick
from ..errors import InputError, shown
from ..options.elements import ORBIT_COLUMNS
from ..options.entries import Entry
from .column_names import Column, column_of, implied

_WIDEST_PACKED = 32
_DIGITS = np.isin(np.arange(256), list(b"\0" + b"0123456789.+-eE"))
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9eE])")
_PLAINLY_GROUPED = re.compile(
    r"[-+]?[1-9][0-9]{0,2}"
    r"(?:([ '\xa0\u2009\u202f\u2019])[0-9]{3}(?![0-9])|([.,])[0-9]{3}(?=[.,][0-9]))"
    r"(?:(?:\1|\2)[0-9]{3}(?![0-9]))*"
)
_DATE = re.compile(r"^(19|20)\d\d[-/]\w+[-/T]\d|[-/. ]\w+[-/.,]? ?(19|20)\d\d\b|^24\d{5}\b")
_CLOCK = re.compile(r"\d\d?:\d\d")
_NUMERIC = re.compile(r"[-+\u2212]?[.,]?[0-9](?:[-+0-9.,:eE]* ?\D{0,8}|.*[ 0-9](?:km|deg|°))$")
_GMAT_ORIGIN_JD = 2_430_000


def packed(cells: Iterable[str]) -> NDArray[Any]:
    """Short text takes a fifth of the memory as bytes. `as_text` unpacks it."""
    cells = list(cells)
    if len(cells) > 1 and cells.count(cells[0]) == len(cells):
        return np.broadcast_to(packed(cells[:1]), len(cells))
    if max(map(len, cells)) <= _WIDEST_PACKED and "".join(cells).isascii():
        return np.array(cells, dtype="S")
    shared: dict[str, str] = {}
    return np.array([shared.setdefault(cell, cell) for cell in cells], dtype=object)


@dataclass(frozen=True)
class OrbitsTable:
    name: str
    cells: Block
    """By label: text, or from a mission's file also numbers and dates."""
    known: dict[str, Column]
    """By our name."""
    lines: Indices
    delimiter: str = ","
    counted_in: str = "line"
    satellites: NDArray[np.object_] | None = None
    """SGP4's, in place of elements."""
    is_ephemeris: bool | None = None
    """None where the format does not say."""

    @classmethod
    def of(
        cls,
        name: str,
        columns: list[Column],
        cells: list[NDArray[Any]],
        lines: Indices,
        **more: Any,
    ) -> "OrbitsTable":
        table = {
            column.label or f"column_{k}": each
            for k, (column, each) in enumerate(zip(columns, cells, strict=True), start=1)
            if column.label or _filled(each).any()
        }
        known = {column.name: column for column in columns if column.name}
        for key, text in implied(name, columns).items():
            if key not in known:
                table[key], known[key] = constant(text, len(lines)), Column(key, key)
        return cls(name, table, known, lines, **more)

    def __getitem__(self, column: str) -> NDArray[Any]:
        return self.cells[self.known[column].label]

    def only(self, rows: Indices) -> "OrbitsTable":
        satellites = None if self.satellites is None else self.satellites[rows]
        cells = pick(self.cells, rows)
        return replace(self, cells=cells, lines=self.lines[rows], satellites=satellites)

    def without(self, column: str) -> "OrbitsTable":
        """That column becomes mere text."""
        return replace(self, known={k: v for k, v in self.known.items() if k != column})

    def holds(self, column: str) -> bool:
        return column in self.known and bool(_filled(self[column]).any())

    def error(self, row: int, problem: str) -> InputError:
        return InputError(f"{self._where(row)}: {problem}")

    def _where(self, row: int) -> str:
        return f"{self.name}, {self.counted_in} {self.lines[row]}" if self.counted_in else self.name

    def entry(self, column: str, row: int) -> Entry:
        where = f"{self._where(row)} ({self.known[column].label})"
        return Entry(str(as_text(self[column][row : row + 1])[0]), where)

    def distinct(self, column: str) -> tuple[list[Entry], Indices]:
        """Each different cell at its first place, and which of them each row holds."""
        if self[column].strides == (0,):
            return [self.entry(column, 0)], constant(0, len(self.lines))
        _, firsts, which = np.unique(self[column], return_index=True, return_inverse=True)
        return [self.entry(column, row) for row in firsts], which

    def is_numeric(self, label: str) -> bool:
        some = self._sample(label)
        return 2 * sum(bool(_NUMERIC.match(cell)) for cell in some) > len(some)

    def is_words(self, label: str) -> bool:
        if self.cells[label].dtype.kind in "fM":
            return False
        some = self._sample(label)
        return len(some) > 0 and not re.search("[0-9]", "".join(some))

    def looks_like_dates(self, label: str) -> bool:
        return bool(_DATE.search(self._first(label)) or re.search("(?i)epoch|utc", label))

    def numbers(self, column: str) -> Floats:
        """In our unit, with NaN for an empty cell."""
        cells, quantity, unit = (
            self[column],
            ORBIT_COLUMNS[column].quantity,
            self.known[column].unit,
        )
        if cells.dtype.kind == "f":
            return cells
        if self.delimiter == "," and (plain := _plain_numbers(cells)) is not None:
            plain *= quantity.units.get(unit, 1.0)
            in_range = not ((plain < quantity.low) | (plain > quantity.high)).any()
            if in_range and not (column.endswith("_km") and self._has_decimal_commas()):
                return plain + 0.0
        entries, which = self.distinct(column)
        may_group = column.endswith(("_km", "_min")) and any(
            _GROUPED.match(e.value) for e in entries
        )
        doubtful = self._doubtful_marks() if may_group else ""
        numbers = [
            quantity.checked(_spelled_plainly(each, doubtful, unit), each) if each.value else np.nan
            for each in entries
        ]
        return np.array(numbers)[which]

    def epochs(self) -> NDArray[np.datetime64]:
        """In UTC, with NaT for an empty cell."""
        from ..dates import DateError, read_dates

        if (cells := self["epoch"]).dtype.kind == "M":
            return cells
        filled = np.flatnonzero(_filled(cells))
        texts, scale = self._date_texts(filled)
        moments = np.full(len(cells), "NaT", dtype="datetime64[us]")
        try:
            moments[filled] = read_dates(texts, scale)
        except ValueError as error:
            entry = self.entry("epoch", filled[error.index if isinstance(error, DateError) else 0])
            raise entry.error(f"cannot use {shown(entry.value)}: {error}") from None
        return moments

    def _date_texts(self, rows: Indices) -> tuple[list[str], str]:
        """The clock and the time scale may each have a column of their own."""
        days, clocks = self.known["epoch"], None
        for column in (c for c in map(column_of, self.cells) if c.name == "epoch" and c != days):
            if _CLOCK.match(self._first(days.label)):
                days, clocks = column, days
            elif _CLOCK.match(self._first(column.label)):
                clocks = column
        julian, _, scale = days.unit.rpartition(" ")
        texts = [_as_date(text, julian) for text in as_text(self.cells[days.label][rows])]
        if clocks and not julian and ":" not in self._first(days.label):
            pairs = zip(texts, as_text(self.cells[clocks.label][rows]), strict=True)
            texts = [f"{day} {clock}" for day, clock in pairs]
            scale = clocks.unit.rpartition(" ")[2] if scale == "utc" else scale
        if "time_scale" in self.known:
            pairs = zip(texts, as_text(self["time_scale"][rows]), strict=True)
            texts = [f"{text} {own}" for text, own in pairs]
        return texts, scale

    def _sample(self, label: str, count: int = 50) -> NDArray[Any]:
        """The first cells that are not empty."""
        cells = self.cells[label]
        return as_text(cells[np.flatnonzero(_filled(cells))[:count]])

    def _first(self, label: str) -> str:
        return "".join(map(str, self._sample(label, 1)))

    def _numeric_cells(self) -> Iterable[tuple[str, NDArray[Any]]]:
        return ((column, self[column]) for column in ORBIT_COLUMNS if column in self.known)

    def _has_decimal_commas(self) -> bool:
        return any(
            b"," in cells.tobytes()
            if cells.dtype.kind == "S"
            else any("," in cell for cell in cells)
            for _, cells in self._numeric_cells()
        )

    def _doubtful_marks(self) -> str:
        """The marks that may group thousands here: all but the one that proves to be decimal."""
        decimal = {
            mark
            for column, cells in self._numeric_cells()
            for cell in as_text(np.unique(cells))
            for mark in ".,"
            if mark in _ungrouped(cell)
            and not (column.endswith(("_km", "_min")) and _is_doubtful(cell, ".,"))
        }
        if self.delimiter == ",":
            return "," if decimal != {","} else "."
        proven = decimal or {"," if self.delimiter == ";" else "."}
        return ".," if len(proven) == 2 else "".join({".", ","} - proven)


def _filled(cells: NDArray[Any]) -> NDArray[np.bool_]:
    return cells == cells if cells.dtype.kind in "fM" else cells != cells.dtype.type("")


def _plain_numbers(cells: NDArray[Any]) -> Floats | None:
    if cells.dtype.kind != "S" or not _DIGITS[np.ascontiguousarray(cells).view(np.uint8)].all():
        return None
    try:
        return np.where(cells == b"", b"nan", cells).astype(float)
    except (ValueError, RuntimeWarning):
        return None


def _ungrouped(cell: str) -> str:
    """Without the marks between thousands, where they can be nothing else."""
    if not (match := _PLAINLY_GROUPED.match(cell)):
        return cell
    return match[0].replace(match[1] or match[2], "") + cell[match.end() :]


def _is_doubtful(cell: str, marks: str) -> bool:
    match = _GROUPED.match(cell)
    return bool(match and match[0][-4] in marks and not _PLAINLY_GROUPED.match(cell))


def _spelled_plainly(entry: Entry, doubtful: str, unit: str) -> str:
    cell = entry.value
    if _is_doubtful(cell, doubtful) and (match := _GROUPED.match(cell)):
        whole = re.sub("[.,]", "", match[0]) + cell[match.end() :]
        raise entry.error(
            f"{shown(cell)} is ambiguous; write {whole}, or {match[0]}0 for a fraction"
        )
    cell = _ungrouped(cell).replace(",", ".")
    return f"{cell} {unit}" if unit and cell[-1] in "0123456789." else cell


def _as_date(text: str, julian: str) -> str:
    if julian == "gmat" and (match := re.fullmatch(r"([0-9]{1,6})(\.[0-9]*)?", text)):
        return f"JD {int(match[1]) + _GMAT_ORIGIN_JD}{match[2] or ''}"
    return f"{julian} {text}" if julian and text[0].isdigit() else text
