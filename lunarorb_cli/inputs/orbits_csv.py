"""The orbits file: CSV as lunarorb writes it, or as people and spreadsheets save it."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .. import limits
from ..arrays import Block, Floats, Indices
from ..errors import InputError, shown
from ..options.elements import ELEMENTS
from ..options.entries import Entry, GivenOrbits, key_of
from ..options.layers import ALIASES
from ..textfiles import label, read_text
from .python_tables import text_columns

_TEXT_COLUMNS = ("body", "field", "order", "theory", "note", "osculating")
_COLUMN_OF = {element.key: column for column, element in ELEMENTS.items()}
_COLUMN_OF |= {name: _COLUMN_OF[key] for name, key in ALIASES.items() if key in _COLUMN_OF}
_COLUMN_OF |= {"alt": "altitude_km", "h": "altitude_km", "height": "altitude_km"}
_ALTITUDE_IF_NO_OTHER = ("h", "h_km", "height", "height_km")
_OTHER_UNITS = ("m", "meters", "metres", "mi", "miles", "nmi", "ft", "rad", "radians")
_FORMULA_GUARD = re.compile("^'(?=[-+=@])")
_STARTS_AS_NUMBER = re.compile(r'[" ]*[-+]?[.,]?[0-9]')
_TITLE_LINES = 50
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9eE])")


class OrbitsFile(NamedTuple):
    name: str
    cells: Block
    """Text, under our name for the column or else under the user's."""
    lines: Indices
    delimiter: str
    counted_in: str = "line"

    def entry(self, column: str, row: int) -> Entry:
        where = f"{self.name}, {self.counted_in} {self.lines[row]} ({column})"
        return Entry(self.cells[column][row], where)

    def numbers(self, column: str) -> Floats:
        """An element's values, with NaN for an empty cell."""
        cells, quantity = self.cells[column], ELEMENTS[column].quantity
        doubtful = self._doubtful_marks() if column.endswith("_km") else ""
        known = {"": np.nan}
        for row, cell in enumerate(cells):
            if cell in known:
                continue
            entry = self.entry(column, row)
            if doubtful and (match := _GROUPED.match(cell)) and match[0][-4] in doubtful:
                whole = re.sub("[.,]", "", match[0]) + cell[match.end() :]
                raise entry.error(
                    f"{shown(cell)} is ambiguous; write {whole}, or {match[0]}0 for a fraction"
                )
            known[cell] = quantity.checked(cell.replace(",", "."), entry)
        return np.array([known[cell] for cell in cells])

    def _doubtful_marks(self) -> str:
        """The marks that may group thousands here: all but the one that proves to be decimal."""
        decimal = {
            mark
            for column in ELEMENTS.keys() & self.cells.keys()
            for cell in set(self.cells[column])
            for mark in ".,"
            if mark in cell and not (column.endswith("_km") and _GROUPED.match(cell))
        }
        if self.delimiter == ",":
            return "," if decimal != {","} else "."
        proven = decimal or {"," if self.delimiter == ";" else "."}
        return ".," if len(proven) == 2 else "".join({".", ","} - proven)


def read_orbits(source: Path | GivenOrbits) -> OrbitsFile:
    if isinstance(source, Path):
        return _read_csv(source)
    header, columns = text_columns(source.table)
    names = _column_names("orbits", header)
    if not ELEMENTS.keys() & names or not columns[0]:
        raise InputError(f"orbits: no orbit is given; use columns from {', '.join(ELEMENTS)}")
    cells = {name: np.array(c, dtype=object) for name, c in zip(names, columns, strict=True)}
    return OrbitsFile("orbits", cells, np.arange(len(columns[0])), ",", "row")


def _read_csv(path: Path) -> OrbitsFile:
    name = label(path)
    stream = io.StringIO(read_text(path, limits.ORBITS_BYTES))
    above, delimiter = _find_header(name, list(islice(stream, _TITLE_LINES)))
    stream.seek(0)
    records = _records(name, islice(stream, above, None), delimiter, above)
    line, header = next(records)
    names = _column_names(f"{name}, line {line}", header)
    columns: list[list[str]] = [[] for _ in names]
    shared: dict[str, str] = {}
    lines = []
    for line, cells in records:
        if cells == header or (cells[0].startswith("#") and not any(cells[1:])):
            continue
        if any(cells[len(names) :]):
            raise InputError(
                f"{name}, line {line}: {len(cells)} cells under a header of {len(names)}; "
                f"quote any cell that holds {delimiter!r}, and write decimals with a point"
            )
        lines.append(line)
        for column, cell in zip(columns, cells + [""] * len(names), strict=False):
            column.append(shared.setdefault(cell, cell) if len(shared) < 100_000 else cell)
    if not lines:
        raise InputError(f"{name} has a header but no orbits")
    table = {
        written or f"column_{k}": np.array(column, dtype=object)
        for k, (written, column) in enumerate(zip(names, columns, strict=True), start=1)
        if written or any(column)
    }
    return OrbitsFile(name, table, np.array(lines), delimiter)


def _records(
    name: str, lines: Iterator[str], delimiter: str, above: int
) -> Iterator[tuple[int, list[str]]]:
    padded = (re.sub(r'" +(?=[,;\t|\n]|$)', '"', line) if '" ' in line else line for line in lines)
    reader = csv.reader(padded, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = above
    try:
        for record in reader:
            if any(cells := [_unguarded(cell.strip()) for cell in record]):
                yield line + 1, cells
            line = above + reader.line_num
    except csv.Error as error:
        raise InputError(f"{name}, line {line + 1}: check the quotes ({error})") from None


def _unguarded(cell: str) -> str:
    """Without the apostrophe that our own CSV puts before a would-be formula."""
    return _FORMULA_GUARD.sub("", cell) if cell[:1] == "'" else cell


def _find_header(name: str, lines: list[str]) -> tuple[int, str]:
    """The first line with an orbit column over a number, or else the one with the most columns.

    A title may stand above it, and may well use the columns' words.
    """
    best, found = (False, 0, False), None
    filled = [(k, line[:100_000]) for k, line in enumerate(lines) if line.strip(',;\t|" \n')]
    for (index, line), (_, below) in zip(filled, [*filled[1:], (0, "")], strict=False):
        for delimiter in ",;\t|":
            cells, values = line.split(delimiter), below.split(delimiter)
            places = [k for k, cell in enumerate(cells) if _our_name(cell) in ELEMENTS]
            over_number = any(_STARTS_AS_NUMBER.match(v) for k in places for v in values[k : k + 1])
            if places and (score := (over_number, len(places), len(cells) > 1)) > best:
                best, found = score, (index, delimiter)
        if best[0]:
            break
    if found is None:
        problem = "no header names an orbit column" if "".join(lines).strip() else "it is empty"
        raise InputError(f"{name}, line 1: {problem}; use columns from {', '.join(ELEMENTS)}")
    return found


def _words(cell: str) -> str:
    return key_of(re.sub(r"[\"'()\[\]#.]", " ", re.sub("[°º]", " deg", cell)))


def _our_name(cell: str) -> str | None:
    key = _words(cell)
    stem, _, unit = key.replace("_degrees", "_deg").rpartition("_")
    if _COLUMN_OF.get(stem, "").endswith(f"_{unit}"):
        return _COLUMN_OF[stem]
    text_name = "note" if key == "notes" else ALIASES.get(key, key)
    return text_name if text_name in _TEXT_COLUMNS and key != "degree" else _COLUMN_OF.get(key)


def _column_names(where: str, header: list[str]) -> list[str]:
    names = [_our_name(cell) or cell for cell in header]
    if names.count("altitude_km") > 1:
        pairs = zip(header, names, strict=True)
        names = [cell if _words(cell) in _ALTITUDE_IF_NO_OTHER else name for cell, name in pairs]
    seen: dict[str, str] = {}
    for cell, name in zip(header, names, strict=True):
        stem, _, unit = _words(cell).rpartition("_")
        if stem in _COLUMN_OF and unit in _OTHER_UNITS and _COLUMN_OF[stem] not in names:
            raise InputError(f"{where}: cannot use {shown(cell)}; convert it to {_COLUMN_OF[stem]}")
        if name and name in seen:
            raise InputError(f"{where}: {shown(cell)} is {shown(seen[name])} repeated; keep one")
        seen[name] = cell
    return names
