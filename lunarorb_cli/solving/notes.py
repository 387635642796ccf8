"""The `note` column: why a row has no result, beside whatever the user wrote there."""

import re

import numpy as np
from numpy.typing import NDArray

from ..arrays import Block, Mask
from ..orbits.grid import Grid

Notes = NDArray[np.object_]

_FROM_SOME_COMMAND = re.compile(
    r"(^|; )(no solution: |not judged: |periapsis is under the|\w+ is empty$|past the tolerance$"
    r"|circular, so argp|the total still changes|escapes \(|the integration fails|no osculating).*"
)


def opening_notes(grid: Grid, orbits: Block, incomplete: Mask, buried: Mask) -> Notes:
    """The user's text, and why an orbit is impossible.

    The note of an earlier command in a pipe stays only where it explains an empty cell.
    """
    arrived = orbits["note"]
    if not (arrived.any() or incomplete.any() or buried.any()):
        return arrived
    users_part = {note: _FROM_SOME_COMMAND.sub("", note) for note in set(arrived)}
    written = np.array([users_part[note] for note in arrived], dtype=object)
    reasons = np.where(buried, "periapsis is under the surface", "").astype(object)
    for column in reversed(grid.elements):
        name = "altitude_km" if column == "a_km" else column
        reasons[np.isnan(orbits[column])] = f"{name} is empty"
    return np.where(incomplete & (written != arrived), arrived, joined(written, reasons))


def joined(notes: Notes, more: Notes | None) -> Notes:
    if more is None:
        return notes
    if not notes.any():
        return more
    pairs = zip(notes, more, strict=True)
    return np.array([f"{a}; {b}" if a and b else a or b for a, b in pairs], dtype=object)
