"""Names beside marks, each where it covers no mark and no other name."""

from collections.abc import Sequence
from typing import NamedTuple

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import Bbox

from ...arrays import Floats, Indices
from .looks import plain

_MOST_NAMES = 24
"""Of more marks than this, only a few that stand alone are named."""
_LONE_NAMES, _LONE_PT, _MOST_MARKS = 8, 12, 2000
_LONGEST = 28
_DIRECTIONS = ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1))
_DISTANCES_PT = (5, 14, 24, 36, 50)
_MARK_PT = 3


class Marks(NamedTuple):
    x: Floats
    y: Floats
    names: Sequence[str]


def write_names(axes: Axes, marks: Sequence[Marks]) -> None:
    """In a figure that has been laid out."""
    names = np.array([n for m in marks for n in (m.names if len(m.names) else [""] * len(m.x))])
    points = np.concatenate([np.column_stack(each[:2]) for each in marks])
    pixels, dot = axes.transData.transform(points), axes.figure.dpi / 72
    drawn = np.isfinite(pixels).all(axis=1)
    names, points, pixels = names[drawn], points[drawn], pixels[drawn]
    named = np.flatnonzero(names != "")
    if len(named) > _MOST_MARKS:
        return
    room_pt = np.array([_room(pixels, k, names == names[k]) / dot for k in named.tolist()])
    distances_pt: Sequence[int] = _DISTANCES_PT
    if len({*names[named]}) > _MOST_NAMES or len(named) > 3 * _MOST_NAMES:
        order = np.argsort(-room_pt, kind="stable")[: min(_LONE_NAMES, (room_pt > _LONE_PT).sum())]
        distances_pt = _DISTANCES_PT[:1]
    else:
        order = np.argsort(room_pt, kind="stable")
    taken: list[Bbox] = []
    written: list[int] = []
    for k in named[order]:
        twins = pixels[[j for j in written if names[j] == names[k]]]
        if (np.hypot(*(twins - pixels[k]).T) < _LONE_PT * dot).any():
            continue
        if box := _write(axes, str(names[k]), points[k], pixels, taken, distances_pt):
            taken.append(box)
            written.append(k)


def _room(pixels: Floats, k: int, own: np.ndarray) -> float:
    return float(np.hypot(*(pixels[~own] - pixels[k]).T).min(initial=1e6))


def _write(
    axes: Axes, name: str, point: Floats, pixels: Floats, taken: list[Bbox],
    distances_pt: Sequence[int],
) -> Bbox | None:  # fmt: skip
    """A name that has to stand off gets a line to its mark."""
    name = plain(name if len(name) <= _LONGEST else name[: _LONGEST - 1] + "…")
    size_pt, dot = max(0.85 * matplotlib.rcParams["font.size"], 7), axes.figure.dpi / 72
    trial = axes.text(0, 0, name, size=size_pt, transform=axes.transAxes)
    size, centre = trial.get_window_extent().size, axes.transData.transform(point)
    trial.remove()
    for distance_pt in distances_pt:
        free: list[tuple[float, int, Bbox, Floats, Indices]] = []
        for direction in np.array(_DIRECTIONS):
            offset_pt = distance_pt * direction / np.hypot(*direction)
            corner = centre + offset_pt * dot + size * (direction - 1) / 2
            box = Bbox(np.array([corner, corner + size]))
            outside = np.maximum(np.maximum(box.min - pixels, pixels - box.max), 0)
            clear_pt = np.sort(np.hypot(*outside.T))[:2] / dot
            is_inside = axes.bbox.contains(*box.min) and axes.bbox.contains(*box.max)
            # Without a line, the nearest mark has to be its own.
            needed_pt = distance_pt - 1e-6 if distance_pt == _DISTANCES_PT[0] else _MARK_PT
            if is_inside and clear_pt[0] >= needed_pt and not box.padded(dot).count_overlaps(taken):
                free.append((min(clear_pt[-1], _LONE_PT), -len(free), box, offset_pt, direction))
        if free:
            *_, box, offset_pt, direction = max(free, key=lambda each: each[:2])
            line = {"arrowstyle": "-", "linewidth": 0.4, "color": "0.3", "shrinkA": 0}
            line |= {"relpos": (1 - direction) / 2, "patchA": None}
            axes.annotate(
                name, (point[0], point[1]), tuple(offset_pt), textcoords="offset points",
                size=size_pt, ha=("right", "center", "left")[direction[0] + 1],
                va=("top", "center", "bottom")[direction[1] + 1], in_layout=False,
                arrowprops=line if distance_pt > _DISTANCES_PT[0] else None,
            )  # fmt: skip
            return box
    return None
