"""A progress bar over a command's orbits, on a terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from tqdm import tqdm

from ..orbits.grid import Grid


class Progress:
    def __init__(self, grids: list[Grid], quiet: bool) -> None:
        self.total, self.finished, self.quiet = sum(grid.count for grid in grids), 0, quiet
        self._bar: Any = None

    @contextmanager
    def shown(self) -> Iterator[None]:
        """Only while a solver works, so that rows on the same terminal do not meet it."""
        hidden = self.quiet or not sys.stderr.isatty()
        with tqdm(
            total=self.total, initial=self.finished, unit="orbit", leave=False, disable=hidden
        ) as self._bar:
            yield

    def advance(self, count: int) -> None:
        self.finished += count
        self._bar.update(count)
