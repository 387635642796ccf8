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
from ..textfiles import label, read_text
from .elements import ELEMENTS
from .nodes import Node, key_of
from .settings import ALIASES

_TEXT_COLUMNS = ("body", "field", "order", "theory", "note")
_COLUMN_OF = {element.key: column for column, element in ELEMENTS.items()}
_COLUMN_OF |= {name: _COLUMN_OF[key] for name, key in ALIASES.items() if key in _COLUMN_OF}
_COLUMN_OF |= {"h": "altitude_km", "alt": "altitude_km"}
_OTHER_UNITS = ("m", "mi", "nmi", "ft", "rad", "radians")
_TITLE_LINES = 50
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9eE])")


class OrbitsFile(NamedTuple):
    name: str
    cells: Block
    """Text, under our name for the column or else under the user's."""
    lines: Indices
    delimiter: str

    def node(self, column: str, row: int) -> Node:
        return Node(self.cells[column][row], f"{self.name}, line {self.lines[row]} ({column})")

    def numbers(self, column: str) -> Floats:
        """An element's values, with NaN for an empty cell."""
        cells, quantity = self.cells[column], ELEMENTS[column].quantity
        doubtful = self._doubtful_marks() if column.endswith("_km") else ""
        known = {"": np.nan}
        for row, cell in enumerate(cells):
            if cell in known:
                continue
            node = self.node(column, row)
            if doubtful and (match := _GROUPED.match(cell)) and match[0][-4] in doubtful:
                whole = re.sub("[.,]", "", match[0]) + cell[match.end() :]
                raise node.error(
                    f"{shown(cell)} is ambiguous; write {whole}, or {match[0]}0 for a fraction"
                )
            known[cell] = quantity.checked(cell.replace(",", "."), node)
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


def read_orbits(path: Path) -> OrbitsFile:
    name = label(path)
    stream = io.StringIO(read_text(path, limits.ORBITS_BYTES).rstrip("\x1a"))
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
            if any(cells := [cell.strip() for cell in record]):
                yield line + 1, cells
            line = above + reader.line_num
    except csv.Error as error:
        raise InputError(f"{name}, line {line + 1}: check the quotes ({error})") from None


def _find_header(name: str, lines: list[str]) -> tuple[int, str]:
    """The line and the delimiter that give the most orbit columns; a title may stand above."""
    best, found = 0, None
    for index, line in enumerate(lines):
        for delimiter in ",;\t|":
            cells = line[:100_000].split(delimiter)
            score = 2 * len({_our_name(cell) for cell in cells} & ELEMENTS.keys())
            if score and (score := score + (len(cells) > 1)) > best:
                best, found = score, (index, delimiter)
    if found is None:
        problem = "no header names an orbit column" if "".join(lines).strip() else "it is empty"
        raise InputError(f"{name}, line 1: {problem}; use columns from {', '.join(ELEMENTS)}")
    return found


def _words(cell: str) -> str:
    return key_of(re.sub(r"[\"'()\[\]#]", " ", re.sub("[°º]", " deg", cell)))


def _our_name(cell: str) -> str | None:
    key = _words(cell)
    stem, _, unit = key.replace("_degrees", "_deg").rpartition("_")
    if _COLUMN_OF.get(stem, "").endswith(f"_{unit}"):
        return _COLUMN_OF[stem]
    key = "note" if key == "notes" else key
    return key if key in _TEXT_COLUMNS else _COLUMN_OF.get(key)


def _column_names(where: str, header: list[str]) -> list[str]:
    names = [_our_name(cell) or cell for cell in header]
    seen = set()
    for cell, name in zip(header, names, strict=True):
        stem, _, unit = _words(cell).rpartition("_")
        if stem in _COLUMN_OF and unit in _OTHER_UNITS and _COLUMN_OF[stem] not in names:
            raise InputError(f"{where}: cannot use {shown(cell)}; convert it to {_COLUMN_OF[stem]}")
        if name and name in seen:
            raise InputError(f"{where}: the column {shown(name)} is repeated; keep one")
        seen.add(name)
    return names
