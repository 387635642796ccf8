"""The orbits of one model: a file's rows, crossed with the options' lists and ranges."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Block, Indices, Mask, constant, pick, row_count
from ..options.sweep import Sweep
from ..theory.model import Model

FILE_ROW = "\0row"
"""A column that no user's file can name, which keeps the file's order."""


@dataclass(frozen=True)
class Grid:
    model: Model
    elements: tuple[str, ...]
    """The orbit columns that the analysis reads."""
    axes: dict[str, Sweep]
    rows: Block
    """From the orbits file; without one, a single row that holds an empty note."""

    @property
    def count(self) -> int:
        return row_count(self.rows) * math.prod(axis.count for axis in self.axes.values())

    @property
    def highest_a_km(self) -> float:
        """Zero if the size is what the analysis solves for."""
        if "altitude_km" in self.axes:
            return self.axes["altitude_km"].high + self.model.field.radius_km
        if "a_km" in self.axes:
            return self.axes["a_km"].high
        return float(np.nan_to_num(self.rows["a_km"]).max()) if "a_km" in self.rows else 0.0

    def take(self, indices: Indices) -> Block:
        """Some of the orbits. The last axis varies fastest."""
        model, count, orbits = self.model, len(indices), {}
        for column, axis in reversed(self.axes.items()):
            if axis.count == 1:
                orbits[column] = constant(axis.low, count)
            else:
                indices, along = np.divmod(indices, axis.count)
                orbits[column] = axis.take(along)
        if row_count(self.rows) == 1:
            orbits |= {name: constant(cells[0], count) for name, cells in self.rows.items()}
        else:
            orbits |= pick(self.rows, indices)
        if "a_km" in orbits:
            orbits.setdefault("altitude_km", orbits["a_km"] - model.field.radius_km)
        elif "altitude_km" in orbits:
            orbits["a_km"] = orbits["altitude_km"] + model.field.radius_km
        labels = {
            "body": model.body.name,
            "field": model.field.name,
            "order": model.degree,
            "theory": model.theory,
        }
        return orbits | {name: constant(value, count) for name, value in labels.items()}

    def sample(self, count: int) -> Block:
        """Possible orbits from all over the grid, with its first and last."""
        if self.count <= count:
            indices = np.arange(self.count)
        else:
            # Steps of the golden ratio do not fall into line with any axis.
            spread = (np.arange(count) * (math.sqrt(5) - 1) / 2 % 1 * self.count).astype(int)
            indices = np.array(sorted({*spread.tolist(), self.count - 1}))
        orbits = self.take(indices)
        return pick(orbits, ~self.incomplete(orbits) & ~self.under_surface(orbits))

    def incomplete(self, orbits: Block) -> Mask:
        empty = np.zeros(row_count(orbits), dtype=bool)
        for column in self.rows.keys() & self.elements:
            empty |= np.isnan(orbits[column])
        return empty

    def under_surface(self, orbits: Block) -> Mask:
        if "a_km" not in self.elements:
            return np.zeros(row_count(orbits), dtype=bool)
        e = orbits["e"] if "e" in self.elements else 0.0
        return orbits["a_km"] * (1 - e) < self.model.field.radius_km
