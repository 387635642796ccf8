"""Array types, and trigonometry that is exact at right angles."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Indices = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]
Block = dict[str, NDArray[Any]]
"""Some rows of a table: arrays of one length, by column name."""


def cos_deg(inclination_deg: Floats) -> Floats:
    """Exactly 0 at 90 degrees, so that a polar orbit's node stands exactly still."""
    return np.sin(np.radians(90.0 - inclination_deg))


def constant(value: object, count: int) -> NDArray[Any]:
    """A read-only column that holds one value, and takes no memory."""
    return np.broadcast_to(
        np.array(value, dtype=object if isinstance(value, str | bool) else None), count
    )


def as_text(cells: NDArray[Any]) -> NDArray[Any]:
    """Text that was packed as bytes, unpacked. Any other column stays as it is."""
    return cells.astype(str).astype(object) if cells.dtype.kind == "S" else cells


def row_count(block: Block) -> int:
    return len(next(iter(block.values())))


def pick(block: Block, rows: Indices | Mask | slice) -> Block:
    return {name: cells[rows] for name, cells in block.items()}


def join(blocks: list[Block]) -> Block:
    return {name: np.concatenate([block[name] for block in blocks]) for name in blocks[0]}
