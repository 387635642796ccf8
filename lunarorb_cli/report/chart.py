"""What a figure shows, said without Matplotlib."""

import zlib
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from ..arrays import Floats

FINGERPRINT = "lunarorb-data"
DISTINCT_LOOKS = 8
"""With more series than this, they differ in shade alone."""
Style = Literal["line", "trace", "dots", "rings", "mark", "reference", "limit"]


class Curve(NamedTuple):
    """NaN breaks the line. Curves of one `series` look alike in every panel."""

    x: Floats
    y: Floats
    label: str = ""
    style: Style = "line"
    series: int = 0


class HeatMap(NamedTuple):
    x: Floats
    y: Floats
    values: Floats
    """Indexed by y, then x. NaN is a gap."""
    label: str
    beyond_label: str = ""
    """What infinity means."""


class Panel(NamedTuple):
    x_label: str
    y_label: str
    curves: Sequence[Curve] = ()
    title: str = ""
    gaps: Sequence[tuple[float, float]] = ()
    """Spans of x with no value."""
    gap_label: str = "no orbit"
    heat_map: HeatMap | None = None
    log_y: bool = False
    lowest_y: float | None = None
    equal_scales: bool = False
    is_map: bool = False
    """Of a whole body, by east longitude and latitude."""
    relief: HeatMap | None = None
    """The ground under a map."""
    padded: bool = False
    """Whether x keeps its margins however many points there are."""


class Chart(NamedTuple):
    rows: list[list[Panel]]
    share_y: bool = False
    title: str = ""
    caption: str = ""

    def fingerprint(self) -> str:
        """The words as a checksum and the data as a few sums, which `run --check` compares.

        Pixels differ between machines and Matplotlib versions; these do not.
        """
        words, sums = [self.title, self.caption], []
        for panel in (panel for row in self.rows for panel in row):
            words += [panel.title, panel.x_label, panel.y_label, *(c.label for c in panel.curves)]
            sums.append(_sum([*(curve.x for curve in panel.curves), np.ravel(panel.gaps)]))
            sums.append(_sum([curve.y for curve in panel.curves]))
            if panel.heat_map:
                sums += [_sum(panel.heat_map[:2]), _sum([panel.heat_map.values.ravel()])]
        checksum = zlib.crc32("\n".join(words).encode(errors="replace"))
        letters = f"{checksum:08x}".translate(str.maketrans("0123456789", "ghijklmnop"))
        return " ".join([FINGERPRINT, letters, *(f"{total:.12g}" for total in sums)])


def _sum(arrays: Sequence[Floats]) -> float:
    """It changes with each value's size, sign and place, and no terms cancel."""
    values = np.nan_to_num(np.concatenate([np.empty(0), *arrays]), posinf=-1.0)
    return float((np.abs(values) * (3 + np.sign(values)) * np.linspace(1, 2, len(values))).sum())
