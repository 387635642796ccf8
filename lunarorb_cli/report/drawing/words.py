"""The title, the caption and the legend."""

import math
import re
import textwrap

import numpy as np
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from ..chart import DISTINCT_LOOKS, FEW_POINTS, Chart
from .looks import Legend, plain, scale
from .panels import OFF_SCALE

_TIE = "\N{NO-BREAK SPACE}"
_TIED = re.compile(
    r" (?==)|(?<==) |(?<=[0-9]) (?=(?:km|min|h|UTC|days?)\b)|(?<=degree) "
    r"|(?<=-[0-9]{2}) (?=[0-9]{2}:)"
)
_OPENING = re.compile(r"(\. [A-Z]\w*:?) ")
_MOST_LINES = 8


def add_caption(figure: Figure, chart: Chart, size_pt: float) -> int:
    """Returns the number of its lines."""
    parts = [chart.title, chart.caption, "" if chart.is_the_papers else chart.elements]
    font, room_pt = FontProperties(size=size_pt), 0.96 * 72 * figure.get_figwidth()

    def fitted(text: str) -> list[str]:
        for letters in range(round(2.6 * room_pt / size_pt), 0, -2):
            lines = wrapped(text, letters)
            sizes = (text_to_path.get_text_width_height_descent(t, font, False) for t in lines)
            if all(width_pt <= room_pt for width_pt, _, _ in sizes):
                break
        return lines

    lines = [line for part in parts if chart.captioned for line in fitted(part)]
    if lines:
        figure.suptitle("\n".join(lines), fontsize=size_pt)
    return len(lines)


def wrapped(text: str, letters: int) -> list[str]:
    """In lines of about one length, so that no word is left alone, nor parted from its value."""
    text = _OPENING.sub(rf"\1{_TIE}", _TIED.sub(_TIE, text))

    def wrap(width: int) -> list[str]:
        return textwrap.wrap(text, width, break_on_hyphens=False, break_long_words=width == letters)

    lines = wrap(letters)
    if len(lines) > _MOST_LINES:
        lines = [*lines[: _MOST_LINES - 1], lines[_MOST_LINES - 1] + "…"]
    elif len(lines) > 1:
        tries = (wrap(width) for width in range(len(text) // len(lines), letters + 1))
        even = (t for t in tries if len(t) == len(lines) and max(map(len, t)) <= letters)
        lines = min(even, key=lambda each: max(map(len, each)) - min(map(len, each)))
    return [plain(line.replace(_TIE, " ")) for line in lines]


def add_legend(figure: Figure, chart: Chart, legend: Legend, letters: int) -> int:
    """Returns the number of its lines."""
    curves = [curve for panel in chart.panels for curve in panel.curves]
    guides = {curve.label for curve in curves if curve.style in ("reference", "limit")}
    series = [c.legend or c.label for c in curves if c.style == "line"]
    series = [label for label in dict.fromkeys(series) if label in legend]
    dropped = {label + OFF_SCALE for label in legend}
    if len(series) > FEW_POINTS and len({curve.series for curve in curves}) > DISTINCT_LOOKS * 2:
        kept = np.linspace(0, len(series) - 1, DISTINCT_LOOKS).round().astype(int)
        dropped |= {*series} - {series[k] for k in kept}
    labels = [label for label in legend if label not in dropped]
    labels.sort(key=lambda label: label.removesuffix(OFF_SCALE) in guides)
    if not labels:
        return 0
    texts = [wrapped(label, letters - 9) for label in labels]
    longest = max(len(line) for lines in texts for line in lines)
    fitting = max(1, letters // (longest + (9 if scale() == 1 else 6)))
    columns = math.ceil(len(labels) / math.ceil(len(labels) / fitting))
    handles, words = [legend[label] for label in labels], ["\n".join(lines) for lines in texts]
    box = figure.legend(handles, words, loc="outside lower center", ncols=columns)
    for line in box.get_lines():
        line.set_markersize(5 * scale())
    return math.ceil(sum(map(len, texts)) / columns)
