"""Rounded tables with units and a caption: plain text, Markdown and LaTeX."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from tabulate import tabulate

from ..arrays import Block
from .headings import display_name, heading, name_and_unit, one_line, value_label
from .result import Result

_DECIMALS = {"km": 4, "km/s": 7, "deg": 4, "days": 5, "%": 4}
_PAPER_NAMES = {
    "altitude": "h", "argp rate": "n_omega", "node rate": "n_Omega", "anomaly rate": "n_M",
}  # fmt: skip
_MARKDOWN_MARKS = re.compile(r"[\\`*\[\]<>|~$&#]|(?<![^\W_])_|_(?![^\W_])")
_LATEX_ESCAPES = str.maketrans(
    {mark: f"\\{mark}" for mark in "&%$#_{}"}
    | {mark: f"{{{mark}}}" for mark in "[]*"}
    | {
        "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
        "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "°": r"\textdegree{}",
    }
)  # fmt: skip
_LATEX_SYMBOLS = {
    "n_omega": r"$n_\omega$", "n_Omega": r"$n_\Omega$", "n_M": "$n_M$", "J_n": "$J_n$",
}  # fmt: skip


class _Column(NamedTuple):
    name: str
    unit: str
    cells: list[str]
    numeric: bool


def for_people(result: Result, format: str) -> str:
    cells = result.whole()
    names, caption = _names_and_caption(result, cells)
    columns = [_column(result, name, cells[name]) for name in names]
    title, caption = one_line(result.title), one_line(caption)
    if format == "table":
        return f"{title}\n{caption}\n\n{_grid(columns, 'simple', str)}\n"
    if format == "md":
        grid = _grid(columns, "pipe", _markdown)
        return f"**{_markdown(title)}**\n\n{_markdown(caption)}\n\n{grid}\n"
    columns = [c._replace(cells=[_math(x) for x in c.cells]) if c.numeric else c for c in columns]
    heading_text = _latex(f"{title.rstrip('.')}. {caption}")
    return (
        f"\\begin{{table}}\n\\centering\n\\caption{{{heading_text}}}\n"
        f"{_grid(columns, 'latex_raw', _latex)}\n\\end{{table}}\n"
    )


def _names_and_caption(result: Result, cells: Block) -> tuple[list[str], str]:
    """What the caption says is left out of the rows."""

    def is_constant(name: str) -> bool:
        return bool((cells[name] == cells[name][0]).all())

    left_out, caption = {"field", "theory", "osculating"}, result.caption
    if len({model["body"] for model in result.models}) == len(result.models):
        left_out.add("order")
    if "note" in cells and not cells["note"].any():
        left_out.add("note")
    if result.layout == "paper":
        fixed = [name for name in ("e", "i_deg") if is_constant(name)]
        left_out |= {"a_km", *fixed, *(name for name in cells if name.startswith("mean_motion_"))}
        if fixed:
            values = ", ".join(value_label(name, cells[name][0]) for name in fixed)
            caption = f"{values.replace('°', ' deg')}. {caption}"
    return [name for name in result.columns if name not in left_out], caption


def _column(result: Result, column: str, cells: NDArray[Any]) -> _Column:
    name, unit = (column, "") if column in result.user_columns else name_and_unit(column)
    as_paper = result.layout == "paper"
    if cells.dtype.kind == "O":
        words = {None: "", True: "yes", False: "no"}
        texts = [one_line(words.get(cell, cell)) for cell in cells.tolist()]
        if as_paper and column == "body":
            texts = list(map(display_name, texts))
        return _Column(one_line(name), unit, texts, numeric=False)
    pattern = "%.7f" if as_paper and unit == "deg/s" else _pattern(cells[~np.isnan(cells)], unit)
    texts = [pattern % cell if cell == cell else "" for cell in cells.tolist()]
    texts = [text.lstrip("-") if text and float(text) == 0 else text for text in texts]
    return _Column(_PAPER_NAMES.get(name, name) if as_paper else name, unit, texts, numeric=True)


def _pattern(numbers: NDArray[Any], unit: str) -> str:
    """The same decimals down a column, and no more than it needs."""
    sizes = np.abs(numbers[numbers != 0])
    if unit not in _DECIMALS and len(sizes) and sizes.min() < (1e-3 if unit else 1e-4):
        return "%.6e"
    most = _DECIMALS.get(unit, 7)
    exact = (d for d in range(most) if (np.round(numbers, d) == np.round(numbers, most)).all())
    return f"%.{next(exact, most)}f"


def _grid(columns: list[_Column], style: str, escape: Callable[[str], str]) -> str:
    cells = [c.cells if c.numeric else [escape(cell) for cell in c.cells] for c in columns]
    headers = [heading(escape(c.name), escape(c.unit)) for c in columns]
    if style == "simple":  # units on a line of their own, to fit a terminal
        headers = [f"{c.name}\n({c.unit})" if c.unit else c.name for c in columns]
    return tabulate(
        list(zip(*cells, strict=True)),
        headers=headers,
        tablefmt=style,
        disable_numparse=True,
        colalign=["right" if c.numeric else "left" for c in columns],
    )


def _markdown(text: str) -> str:
    return _MARKDOWN_MARKS.sub(r"\\\g<0>", text)


def _latex(text: str) -> str:
    return _LATEX_SYMBOLS.get(text) or text.translate(_LATEX_ESCAPES)


def _math(number: str) -> str:
    mantissa, _, exponent = number.partition("e")
    power = f" \\times 10^{{{int(exponent)}}}" if exponent else ""
    return f"${mantissa}{power}$" if number else ""
