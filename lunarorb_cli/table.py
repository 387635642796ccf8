"""The result of a command, as the Python API gives it."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from numpy.typing import NDArray

from .arrays import row_count
from .report.files import check_targets, save
from .report.formats import pieces
from .report.kinds import FIGURES, FORMATS, Target, kind_of
from .report.result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Table:
    """Columns of results. An empty cell is NaN in a column of numbers.

    `table["i_deg"]` is an array, `len(table)` counts the rows, and `dict(table)` suits pandas.
    """

    def __init__(self, result: Result) -> None:
        self._result = result
        self.columns, self.models = result.columns, result.models
        self.title, self.caption = result.title, result.caption

    def keys(self) -> tuple[str, ...]:
        return self.columns

    def __getitem__(self, column: str) -> NDArray[Any]:
        if column not in self.columns:
            raise KeyError(f"{column!r}; the columns are {', '.join(self.columns)}")
        return self._result.whole()[column].copy()

    def __len__(self) -> int:
        return row_count(self._result.whole())

    def __iter__(self) -> Iterator[dict[str, Any]]:
        """The rows, with None for an empty number."""
        for cells in zip(*(self[column].tolist() for column in self.columns), strict=True):
            yield {k: v if v == v else None for k, v in zip(self.columns, cells, strict=True)}

    def __repr__(self) -> str:
        if self._result.expected_rows > 200:
            return f"<Table {self.title!r}: {', '.join(self.columns)}>"
        return self.text("table").rstrip()

    @property
    def failure(self) -> str | None:
        """Why a check failed; None if it passed, or if the table checks nothing."""
        return self._result.failure

    def text(self, format: str = "table") -> str:
        """As table, csv, md, json or latex."""
        return "".join(pieces(self._result, format))

    def figure(self) -> "Figure":
        """The plot, as a Matplotlib figure."""
        from .report.figure import draw

        return draw(self._result.described_chart())

    def save(self, *paths: str | Path) -> None:
        """Write tables and figures, each in the format that its suffix names."""
        targets = [Target(Path(path), kind_of(Path(path), FORMATS | FIGURES)) for path in paths]
        check_targets([("save", target.path) for target in targets], self._result.inputs)
        save([(self._result, targets)])
