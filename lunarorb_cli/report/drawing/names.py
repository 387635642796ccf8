"""Names beside marks, each where it covers no mark and no other name."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import Bbox

from ...arrays import Floats, Indices
from ...notices import warn
from .looks import plain

_MOST_NAMES = 24
"""Of more marks than this, only a few that stand alone are named."""
_LONE_NAMES, _LONE_PT, _MOST_MARKS = 8, 12, 2000
_LONGEST = 28
_DIRECTIONS = ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1))
_DISTANCES_PT = (5, 12, 20, 28, 38, 50, 66)
_MARK_PT = 3


class Marks(NamedTuple):
    x: Floats
    y: Floats
    names: Sequence[str]


class _Place(NamedTuple):
    cost: tuple[float, ...]
    direction: Indices
    offset_pt: Floats
    covers: list[Bbox]
    """The name, and then its line if it has one."""


def write_names(axes: Axes, marks: Sequence[Marks]) -> None:
    """In a figure that has been laid out."""
    names = np.array([n for m in marks for n in (m.names if len(m.names) else [""] * len(m.x))])
    points = np.concatenate([np.column_stack(each[:2]) for each in marks])
    pixels, dot = axes.transData.transform(points), axes.figure.dpi / 72
    drawn = np.isfinite(pixels).all(axis=1)
    names, points, pixels = names[drawn], points[drawn], pixels[drawn]
    if len(named := np.flatnonzero(names != "")) > _MOST_MARKS:
        return
    apart = (np.hypot(*(pixels[names != names[k]] - pixels[k]).T) for k in named)
    room_pt = np.array([each.min(initial=1e6) / dot for each in apart])
    are_many = len({*names[named]}) > _MOST_NAMES or len(named) > 3 * _MOST_NAMES
    order = np.argsort(-room_pt if are_many else room_pt, kind="stable")
    order = order[: min(_LONE_NAMES, (room_pt > _LONE_PT).sum())] if are_many else order
    taken: list[Bbox] = []
    written: list[int] = []
    for k in named[order]:
        twins = pixels[[j for j in written if names[j] == names[k]]]
        if (np.hypot(*(twins - pixels[k]).T) < _LONE_PT * dot).any():
            continue
        name = str(names[k])
        name = plain(name if len(name) <= _LONGEST else name[: _LONGEST - 1] + "…")
        distances_pt = _DISTANCES_PT[:1] if are_many else _DISTANCES_PT
        places = _places(axes, pixels[k], _size(axes, name), distances_pt, pixels, taken)
        if place := min(places, key=lambda each: each.cost, default=None):
            _write(axes, name, points[k], place)
            taken += place.covers
            written.append(k)
    if not are_many and {*names[named]} - {*names[written]}:
        warn("the figure has no room for every name; give a larger --width, or shorter names")


def _type_pt() -> float:
    return max(0.85 * matplotlib.rcParams["font.size"], 7)


def _size(axes: Axes, name: str) -> Floats:
    trial = axes.text(0, 0, name, size=_type_pt(), transform=axes.transAxes)
    size = np.array(trial.get_window_extent().size)
    trial.remove()
    return size


def _places(
    axes: Axes, mark: Floats, size: Floats, distances_pt: Sequence[int], pixels: Floats,
    taken: list[Bbox],
) -> Iterator[_Place]:  # fmt: skip
    """The free ones. The best is near, has room about it, and a line that crosses nothing."""
    dot = axes.figure.dpi / 72
    for distance_pt in distances_pt:
        is_beside, is_clean = distance_pt == _DISTANCES_PT[0], False
        for direction in np.array(_DIRECTIONS):
            unit = direction / np.hypot(*direction)
            corner = mark + distance_pt * dot * unit + size * (direction - 1) / 2
            box = Bbox(np.array([corner, corner + size]))
            outside = np.maximum(np.maximum(box.min - pixels, pixels - box.max), 0)
            clear_pt = np.sort(np.hypot(*outside.T))[:2] / dot
            # Without a line, the nearest mark has to be its own.
            is_clear = clear_pt[0] >= (distance_pt - 1e-6 if is_beside else _MARK_PT)
            is_inside = axes.bbox.contains(*box.min) and axes.bbox.contains(*box.max)
            if not (is_clear and is_inside) or box.padded(dot).count_overlaps(taken):
                continue
            along = mark + np.arange(_DISTANCES_PT[0] + 0.5, distance_pt, 2)[:, None] * dot * unit
            line = [Bbox(np.array([at - dot, at + dot])) for at in along]
            crossings = sum(
                spot.count_overlaps(taken) + spot.padded(dot).count_contains(pixels)
                for spot in line
            )
            is_clean |= not crossings
            cost = crossings, distance_pt, -min(clear_pt[-1], _LONE_PT)
            yield _Place(cost, direction, distance_pt * unit, [box, *line])
        if is_clean:
            return


def _write(axes: Axes, name: str, point: Floats, place: _Place) -> None:
    across, up = place.direction + 1
    line = {"arrowstyle": "-", "linewidth": 0.4, "color": "0.3", "shrinkA": 0, "patchA": None}
    line |= {"relpos": (1 - place.direction) / 2}
    axes.annotate(
        name, (point[0], point[1]), tuple(place.offset_pt), textcoords="offset points",
        ha=("right", "center", "left")[across], va=("top", "center", "bottom")[up],
        size=_type_pt(), in_layout=False, arrowprops=line if len(place.covers) > 1 else None,
    )  # fmt: skip
