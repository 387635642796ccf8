"""The result of every analysis."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from numpy.typing import NDArray

from .. import limits
from ..arrays import Block, join, row_count
from ..errors import InputError
from .kinds import FIGURES, FORMATS, Target, kind_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from .chart import Chart


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """Columns of results. An empty cell is NaN in a column of numbers.

    `table["i_deg"]` is an array, `len(table)` counts the rows, and `dict(table)` suits pandas.
    """

    columns: tuple[str, ...]
    title: str
    caption: str
    """Which theory, field and degree made it."""
    models: tuple[dict[str, Any], ...]
    _blocks: Callable[[], Iterable[Block]]
    _expected_rows: int
    _chart: Callable[[Block], "Chart"] | None = None
    _user_columns: tuple[str, ...] = ()
    _layout: str = "standard"
    _check: Callable[[Block], str | None] | None = None
    _noise: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    """By column, the relative and absolute amounts by which machines may differ."""
    _saved: Callable[[], None] = lambda: None
    """To be called once the rows are safe with the user."""
    _inputs: tuple[Path, ...] = ()
    _held: list[Block] = field(default_factory=list)

    def keys(self) -> tuple[str, ...]:
        return self.columns

    def __getitem__(self, column: str) -> NDArray[Any]:
        if column not in self.columns:
            raise KeyError(f"{column!r}; the columns are {', '.join(self.columns)}")
        return self._whole()[column].copy()

    def __len__(self) -> int:
        return row_count(self._whole())

    def __iter__(self) -> Iterator[dict[str, Any]]:
        """The rows, with None for an empty number."""
        whole = self._whole()
        for cells in zip(*(whole[column].tolist() for column in self.columns), strict=True):
            yield {k: v if v == v else None for k, v in zip(self.columns, cells, strict=True)}

    def __repr__(self) -> str:
        if self._expected_rows > 200:
            return f"<Table {self.title!r}: {', '.join(self.columns)}>"
        return self.text("table").rstrip()

    @property
    def failure(self) -> str | None:
        """Why a check failed; None if it passed, or if the table checks nothing."""
        return self._check(self._whole()) if self._check else None

    def text(self, format: str = "table") -> str:
        """As table, csv, md, json or latex."""
        from .formats import pieces

        return "".join(pieces(self, format))

    def figure(self) -> "Figure":
        """The plot, as a Matplotlib figure."""
        from .figure import draw

        return draw(self._described_chart())

    def save(self, *paths: str | Path) -> None:
        """Write tables and figures, each in the format that its suffix names."""
        from .files import check_targets, save

        targets = [Target(Path(path), kind_of(Path(path), FORMATS | FIGURES)) for path in paths]
        check_targets([("save", target.path) for target in targets], self._inputs)
        save([(self, targets)])

    def _stream(self) -> Iterable[Block]:
        """A table with a check is held, since the check reads the rows again."""
        return [self._whole()] if self._held or self._check else self._blocks()

    def _check_size(self, limit: int, purpose: str) -> None:
        count = row_count(self._held[0]) if self._held else self._expected_rows
        if count > limit:
            raise InputError(
                f"{count:,} rows are above the limit of {limit:,} for {purpose}; "
                "take larger steps, or write one csv or json file"
            )

    def _whole(self) -> Block:
        if not self._held:
            self._check_size(limits.HELD_ROWS, "a table held in memory")
            self._held.append(join(list(self._blocks())))
        return self._held[0]

    def _with_cells(self, cells: Block) -> "Table":
        return replace(self, _held=[self._whole() | cells])

    def _described_chart(self) -> "Chart":
        if self._chart is None:
            raise InputError(f"'{self.title}' has no plot")
        return self._chart(self._whole())._replace(title=self.title, caption=self.caption)
