"""Rounded tables with units and a caption, and their plain text and Markdown."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from tabulate import tabulate

from .headings import display_name, heading, name_and_unit, one_line, value_label
from .result import Result

_DECIMALS = {
    "km": 4, "km/s": 7, "deg": 4, "days": 5, "h": 4, "min": 4, "%": 4, "m/s": 3, "m/s/year": 3,
}  # fmt: skip
_PAPER_NAMES = {
    "altitude": "h", "argp rate": "n_omega", "node rate": "n_Omega", "anomaly rate": "n_M",
}  # fmt: skip
_MARKDOWN_MARKS = re.compile(r"[\\`*\[\]<>|~$&#]|(?<![^\W_])_|_(?![^\W_])")


class Column(NamedTuple):
    key: str
    name: str
    unit: str
    cells: list[str]
    numeric: bool


def for_people(result: Result, format: str) -> str:
    """As table or md."""
    columns, caption = columns_and_caption(result)
    title = one_line(result.title)
    if format == "table":
        return f"{title}\n{caption}\n\n{grid(columns, 'simple', str)}\n"
    body = grid(columns, "pipe", _markdown)
    return f"**{_markdown(title)}**\n\n{_markdown(caption)}\n\n{body}\n"


def rounded_columns(result: Result) -> list[Column]:
    """Without those that the result's own caption makes needless, unless the user chose them."""
    cells = result.whole()
    left_out = {"field", "theory", "osculating"}
    if len({model["body"] for model in result.models}) == len(result.models):
        left_out.add("order")
    if "note" in cells and not cells["note"].any():
        left_out.add("note")
    if result.layout == "paper":
        left_out |= {"a_km", *(name for name in cells if name.startswith("mean_motion_"))}
    keys = [key for key in result.columns if result.chosen or key not in left_out]
    return [_column(result, key, cells[key]) for key in keys]


def columns_and_caption(result: Result) -> tuple[list[Column], str]:
    """A constant frame and epoch go into the caption, as do e and i in the paper's layout."""
    cells, columns = result.whole(), rounded_columns(result)

    def constant(*keys: str) -> list[Column]:
        own = set() if result.chosen else {*keys} - {*result.user_columns}
        found = (c for c in columns if c.key in own and c.cells)
        return [c for c in found if (cells[c.key] == cells[c.key][0]).all()]

    elements = constant("e", "i_deg") if result.layout == "paper" else []
    setting = constant("frame", "epoch")
    values = ", ".join(value_label(c.key, cells[c.key][0]) for c in elements).replace("°", " deg")
    sentences = [f"{values}."] * bool(values) + [result.caption]
    sentences += [f"{c.name.capitalize()}: {c.cells[0]}." for c in setting if c.cells[0]]
    return [c for c in columns if c not in elements + setting], one_line(" ".join(sentences))


def _column(result: Result, key: str, cells: NDArray[Any]) -> Column:
    name, unit = (key, "") if key in result.user_columns else name_and_unit(key)
    as_paper = result.layout == "paper"
    if cells.dtype.kind in "OUb":
        words = {None: "", True: "yes", False: "no"}
        texts = [one_line(words.get(cell, cell)) for cell in cells.tolist()]
        if as_paper and key == "body":
            texts = list(map(display_name, texts))
        return Column(key, one_line(name), unit, texts, numeric=False)
    pattern = "%.7f" if as_paper and unit == "deg/s" else _pattern(cells[~np.isnan(cells)], unit)
    texts = [pattern % cell if cell == cell else "" for cell in cells.tolist()]
    texts = [text.lstrip("-") if text and float(text) == 0 else text for text in texts]
    name = _PAPER_NAMES.get(name, name) if as_paper else name
    return Column(key, name, unit, texts, numeric=True)


def _pattern(numbers: NDArray[Any], unit: str) -> str:
    """The same decimals down a column, and no more than it needs."""
    sizes = np.abs(numbers[numbers != 0])
    if unit not in _DECIMALS and len(sizes) and sizes.min() < (1e-3 if unit else 1e-4):
        return "%.6e"
    most = _DECIMALS.get(unit, 7)
    exact = (d for d in range(most) if (np.round(numbers, d) == np.round(numbers, most)).all())
    return f"%.{next(exact, most)}f"


def grid(columns: list[Column], style: str, escape: Callable[[str], str]) -> str:
    cells = [c.cells if c.numeric else [escape(cell) for cell in c.cells] for c in columns]
    headers = [heading(escape(c.name), escape(c.unit)) for c in columns]
    if style == "simple":  # units on a line of their own, to fit a terminal
        headers = [f"{c.name}\n({c.unit})" if c.unit else c.name for c in columns]
    return tabulate(
        list(zip(*cells, strict=True)),
        headers=headers,
        tablefmt=style,
        disable_numparse=True,
        colalign=["right" if c.numeric else "left" for c in columns if c.cells],
    )


def _markdown(text: str) -> str:
    return _MARKDOWN_MARKS.sub(r"\\\g<0>", text)
