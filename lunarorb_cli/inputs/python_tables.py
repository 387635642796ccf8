"""Orbits from Python: a Table, a DataFrame, a mapping of columns or a list of rows."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ..errors import InputError
from ..options.entries import with_units_as_text

_MISSING = {"None", "nan", "NaT", "<NA>"}


def text_columns(table: Any) -> tuple[list[str], list[list[str]]]:
    """The header and each column's cells, as a file would hold them."""
    if any(getattr(getattr(table, "index", None), "names", ())):
        table = table.reset_index()  # a DataFrame's named index is a column
    if not hasattr(table, "keys"):
        rows = list(table) if isinstance(table, Iterable) else [table]
        if not all(isinstance(row, Mapping) for row in rows):
            raise InputError(
                "orbits: give a path, a Table, a DataFrame, a mapping of columns or a list of dicts"
            )
        names = dict.fromkeys(name for row in rows for name in row)
        table = {name: [row.get(name) for row in rows] for name in names}
    header = list(table.keys())
    columns = [_texts(table[name]) for name in header]
    lengths = {len(column) for column in columns if isinstance(column, list)} or {1}
    if len(lengths) > 1:
        raise InputError(f"orbits: the columns differ in length: {sorted(lengths)}")
    cells = [c if isinstance(c, list) else [c] * max(lengths) for c in columns]
    return [str(name).strip() for name in header], cells


def _texts(value: Any) -> Any:
    if isinstance(value := with_units_as_text(value), str):
        return value.strip()
    if isinstance(value, Iterable):
        return [str(_texts(cell)) for cell in value]
    text = str(value).lower() if isinstance(value, bool | np.bool_) else str(value)
    return "" if text in _MISSING else text.removesuffix(".0")
