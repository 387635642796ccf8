"""An orbits file in CSV, as lunarorb writes it or as people and spreadsheets save it."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice, zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import as_text
from ..errors import InputError, shown
from ..notices import warn
from ..options.elements import ELEMENTS, ORBIT_COLUMNS, STATE
from .column_names import column_of, columns_of
from .orbits_table import OrbitsTable, packed

_FORMULA_GUARD = re.compile("^'(?=[-+=@])")
"""The apostrophe that our own CSV puts before a would-be formula."""
_STARTS_AS_NUMBER = re.compile(r'[" ]*[-+]?[.,]?[0-9]')
_NUMBER = re.compile(r"\s*[-+]?[0-9.]+\s*")
_UNITS = {unit for element in ORBIT_COLUMNS.values() for unit in element.quantity.units}
_NO_UNIT = ("", "-", "--", "\N{EN DASH}", "\N{EM DASH}", "none", "n/a", "unitless", "dimensionless")
_TOTAL = re.compile(r"(?i)(?:grand |sub-?)?(?:totals?|totais|sum|soma|summe|gesamt):?")
_AVERAGE = re.compile(r"(?i)(?:average|avg|mean|média)?:?")
_BLANKS = "  "
"""As a delimiter: two or more, as between the columns of a GMAT report."""
_TITLE_LINES = 50
_ROWS_AT_ONCE = 8192

_Record = tuple[int, list[str]]


def read_csv(name: str, pieces: list[str]) -> OrbitsTable:
    """Empties `pieces` as it goes, to free their memory."""
    text = _lines(pieces)
    head = list(islice(text, _TITLE_LINES))
    above, delimiter = _find_header(name, head)
    records = _records(name, chain(head[above:], text), delimiter, above)
    line, written = next(records)
    header, first = written, list(islice(records, 1))
    if first and _is_units(written, first[0][1]):
        pairs = zip_longest(written, map(_unit, first.pop()[1][: len(written)]), fillvalue="")
        header = [f"{cell} ({unit})" if unit else cell for cell, unit in pairs]
    columns = columns_of(f"{name}, line {line}", header)
    rows = _rows(name, chain(first, records), written, delimiter)
    parts: list[list[NDArray[Any]]] = [[] for _ in columns]
    lines = []
    while some := list(islice(rows, _ROWS_AT_ONCE)):
        numbers, cells = zip(*some, strict=True)
        lines.append(np.array(numbers, dtype=np.int32))
        for part, column in zip(parts, zip(*cells, strict=True), strict=True):
            part.append(packed(column))
    if not lines:
        raise InputError(f"{name} has a header but no orbits")
    whole = [_joined(parts.pop(0)) for _ in columns]
    table = OrbitsTable.of(name, columns, whole, np.concatenate(lines), delimiter=delimiter)
    return _without_summaries(table)


def _joined(parts: list[NDArray[Any]]) -> NDArray[Any]:
    if all(part.strides == (0,) and part[0] == parts[0][0] for part in parts):
        return np.broadcast_to(parts[0][:1], sum(map(len, parts)))
    all_packed = all(part.dtype.kind == "S" for part in parts)
    return np.concatenate(parts if all_packed else [as_text(part) for part in parts])


def _lines(pieces: list[str]) -> Iterator[str]:
    while pieces:
        yield from (match[0] for match in re.finditer(".*\n|.+", pieces.pop(0)))


def _records(name: str, lines: Iterator[str], delimiter: str, above: int) -> Iterator[_Record]:
    if delimiter == _BLANKS:
        lines, delimiter = (re.sub(" {2,}", "\t", line.strip(" ")) for line in lines), "\t"
    padded = (re.sub(r'" +(?=[,;\t|\n]|$)', '"', line) if '" ' in line else line for line in lines)
    reader = csv.reader(padded, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = above
    try:
        for record in reader:
            if any(cells := list(map(str.strip, record))):
                guarded = "'" in "".join(cells)
                yield (
                    line + 1,
                    [_FORMULA_GUARD.sub("", cell) for cell in cells] if guarded else cells,
                )
            line = above + reader.line_num
    except csv.Error as error:
        raise InputError(f"{name}, line {line + 1}: check the quotes ({error})") from None


def _rows(
    name: str, records: Iterator[_Record], header: list[str], delimiter: str
) -> Iterator[_Record]:
    """Those that hold data, each as wide as the header."""
    width = len(header)
    for line, cells in records:
        if cells == header or (cells[0].startswith("#") and not any(cells[1:])):
            continue
        if len(cells) != width:
            if any(cells[width:]) or (delimiter == _BLANKS and any(header[len(cells) :])):
                raise InputError(
                    f"{name}, line {line}: {len(cells)} cells under a header of {width}; "
                    f"quote any cell that holds {delimiter!r}, and write decimals with a point"
                )
            cells = (cells + [""] * width)[:width]
        yield line, cells


def _unit(cell: str) -> str:
    unit = cell.strip('()[]" \n')
    return "" if unit.lower() in _NO_UNIT else unit


def _is_units(header: list[str], cells: list[str]) -> bool:
    pairs = zip(header, map(_unit, cells), strict=False)
    units = {unit.lower() for cell, unit in pairs if unit and column_of(cell).name in ORBIT_COLUMNS}
    return bool(units) and units <= _UNITS


def _split(line: str, delimiter: str) -> list[str]:
    return re.split(" {2,}", line.strip()) if delimiter == _BLANKS else line.split(delimiter)


def _find_header(name: str, lines: list[str]) -> tuple[int, str]:
    """The first line with an orbit column over a number, or else the one with the most columns.

    A title may stand above it, and may well use the columns' words.
    """
    best, found = (False, 0, False), None
    filled = [(k, line[:100_000]) for k, line in enumerate(lines) if line.strip(',;\t|" \n')]
    texts = ["", *(line for _, line in filled), ""]
    for place, (index, _) in enumerate(filled):
        for delimiter in (*",;\t|", _BLANKS):
            over, cells, below = (
                _split(text, delimiter)[:500] for text in texts[place : place + 3]
            )
            names = [column_of(cell[:99]).name for cell in cells]
            known = ORBIT_COLUMNS.keys() - (() if {*STATE} <= {*names} else STATE)
            places = [k for k, each in enumerate(names) if each in known]
            over_number = any(_STARTS_AS_NUMBER.match(v) for k in places for v in below[k : k + 1])
            # A row of data may hold a name such as "A".
            is_data = len(over) == len(cells) > 1 and all(cell.strip() for cell in over)
            if not places or (is_data and any(map(_NUMBER.fullmatch, cells))):
                continue
            score = over_number or _is_units(cells, below), len(places), len(cells) > 1
            if score > best:
                best, found = score, (index, delimiter)
        if best[0]:
            break
    if found is None:
        problem = "no header names an orbit column" if "".join(lines).strip() else "it is empty"
        raise InputError(
            f"{name}, line 1: {problem}; use columns from {', '.join(ELEMENTS)}, "
            "or give an OEM, OPM, OMM, two-line sets or a Horizons table"
        )
    return found


def _without_summaries(table: OrbitsTable) -> OrbitsTable:
    """A spreadsheet's totals and averages are no orbits."""
    names = next(iter(table.cells.values()))
    kept = np.ones(len(names), dtype=bool)
    for start in range(0, len(names), _ROWS_AT_ONCE):
        part = as_text(names[start : start + _ROWS_AT_ONCE])
        kept[start : start + len(part)] = [not _TOTAL.fullmatch(cell) for cell in part]
    last = np.flatnonzero(kept)[-1:]
    named_as_one = len(last) and _AVERAGE.fullmatch(as_text(names[last])[0])
    if named_as_one and kept.sum() > 2 and as_text(names[last - 1])[0]:
        kept[last] = not _ends_in_a_summary(table.only(np.flatnonzero(kept)))
    if kept.all() or not kept.any():
        return table
    row = int(kept.argmin())
    label = shown(as_text(names[row : row + 1])[0])
    more = int((~kept).sum()) - 1
    others = f" and {more} more like it" if more else ""
    warn(str(table.error(row, f"left out the row {label}{others}, as a summary and no orbit")))
    return table.only(np.flatnonzero(kept))


def _ends_in_a_summary(table: OrbitsTable) -> bool:
    columns = [table[column] for column in ORBIT_COLUMNS if table.holds(column)]
    try:
        numbers = np.array([[float(c.replace(",", ".")) for c in as_text(x)] for x in columns])
    except ValueError:
        return False
    above, last = numbers[..., :-1], numbers[..., -1:]
    summaries = above.sum(axis=-1, keepdims=True), above.mean(axis=-1, keepdims=True)
    return any(np.allclose(last, summary, rtol=1e-3) for summary in summaries)
