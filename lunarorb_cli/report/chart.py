"""What a figure shows, said without Matplotlib."""

import zlib
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from ..arrays import Floats, Indices
from ..errors import InputError

FINGERPRINT = "lunarorb-data"
DISTINCT_LOOKS = 8
"""With more series than this, they differ in shade alone."""
FEW_POINTS = 12
"""Up to so many values are a list, and each is marked. More are a sweep."""
Style = Literal[
    "line", "trace", "dots", "rings", "mark", "reference", "limit", "beyond", "missing"
]  # fmt: skip
_NODE_DEG, _NODE_RAD = "node (deg)", "node (rad)"


class Curve(NamedTuple):
    """NaN breaks the line. Curves of one `series` look alike in every panel."""

    x: Floats
    y: Floats
    label: str = ""
    style: Style = "line"
    series: int = 0
    names: Sequence[str] = ()
    """Of the points."""
    joined: bool = True
    """Whether a style that has a line may draw it."""
    legend: str | None = None
    """What the legend says in place of the label; empty for nothing."""

    def broken_after(self, points: Indices) -> "Curve":
        x, y = (np.insert(each.astype(float), points + 1, np.nan) for each in (self.x, self.y))
        return self._replace(x=x, y=y)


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
    flags: Sequence[Curve] = ()
    """The orbits with no value, one by one: 'beyond' the scale, or 'missing'.

    Where there are any, the gaps are not hatched. A flag of series -1 belongs to none.
    """
    beyond_tick: str = ""
    log_y: bool = False
    lowest_y: float | None = None
    equal_scales: bool = False
    is_map: bool = False
    """Of a whole body, by east longitude and latitude."""
    relief: HeatMap | None = None
    """The ground under a map."""
    padded: bool = False
    """Whether x keeps its margins however many points there are."""
    shows_x_label: bool = True
    whole_x: bool = False
    """Whether x counts something."""

    def without_bridges(self) -> "Panel":
        """For rows picked from a table: no line or cell spans those that were left out."""
        for axis in self.heat_map[:2] if self.heat_map else ():
            if len(axis) > 2 and not is_stepped(axis):
                raise InputError("a map needs evenly spaced rows; plot the whole table")
        return self._replace(curves=[_without_bridges(curve) for curve in self.curves], gaps=())

    def with_node_in_radians(self) -> "Panel":
        panel, cells = self, self.heat_map
        if cells and self.y_label == _NODE_DEG:
            cells = cells._replace(y=np.radians(cells.y))
            panel = panel._replace(y_label=_NODE_RAD, heat_map=cells)
        if self.x_label != _NODE_DEG:
            return panel
        return panel._replace(
            x_label=_NODE_RAD,
            curves=[curve._replace(x=np.radians(curve.x)) for curve in self.curves],
            flags=[flag._replace(x=np.radians(flag.x)) for flag in self.flags],
            gaps=[(np.radians(start), np.radians(stop)) for start, stop in self.gaps],
            heat_map=cells and cells._replace(x=np.radians(cells.x)),
        )


class Chart(NamedTuple):
    rows: list[list[Panel]]
    share_y: bool = False
    title: str = ""
    caption: str = ""
    elements: str = ""
    """The rest of the caption: what no axis or legend says of the orbits."""
    captioned: bool = True
    width_mm: float | None = None
    is_the_papers: bool = False
    """Drawn as in the paper: the node in radians, and the elements left to the user's title."""

    @property
    def panels(self) -> list[Panel]:
        return [panel for row in self.rows for panel in row]

    def with_each_panel(self, change: Callable[[Panel], Panel]) -> "Chart":
        return self._replace(rows=[[change(panel) for panel in row] for row in self.rows])

    def fingerprint(self) -> str:
        """The words as a checksum and the data as a few sums, which `run --check` compares.

        Pixels differ between machines and Matplotlib versions; these do not. Saved figures must
        pass in later releases, so it leaves out how the data are shown, and holds a node in rad.
        """
        words, sums = [self.title, self.caption] if self.captioned else [], []
        words += [f"{self.width_mm:.1f} mm"] if self.width_mm else []
        for panel in (panel.with_node_in_radians() for panel in self.panels):
            words += [panel.title, panel.x_label, panel.y_label, *(c.label for c in panel.curves)]
            sums.append(_sum([*(curve.x for curve in panel.curves), np.ravel(panel.gaps)]))
            sums.append(_sum([curve.y for curve in panel.curves]))
            if panel.heat_map:
                sums += [_sum(panel.heat_map[:2]), _sum([panel.heat_map.values.ravel()])]
        checksum = zlib.crc32("\n".join(words).encode(errors="replace"))
        letters = f"{checksum:08x}".translate(str.maketrans("0123456789", "ghijklmnop"))
        return " ".join([FINGERPRINT, letters, *(f"{total:.12g}" for total in sums)])


def _without_bridges(curve: Curve) -> Curve:
    steps = np.abs(np.diff(curve.x))
    if curve.style == "trace" or np.count_nonzero(steps > 0) < 2:
        return curve._replace(joined=False)
    if curve.names or curve.style not in ("line", "reference", "limit"):
        return curve
    return curve.broken_after(np.flatnonzero(steps > 1.5 * steps[steps > 0].min()))


def is_stepped(values: Floats) -> bool:
    """Whether there are three distinct values or more, evenly spaced."""
    steps = np.diff(np.unique(values))
    return len(steps) > 1 and bool(np.ptp(steps) <= 1e-3 * steps.min())


def _sum(arrays: Sequence[Floats]) -> float:
    """It changes with each value's size, sign and place, and no terms cancel."""
    values = np.nan_to_num(np.concatenate([np.empty(0), *arrays]), posinf=-1.0)
    return float((np.abs(values) * (3 + np.sign(values)) * np.linspace(1, 2, len(values))).sum())
