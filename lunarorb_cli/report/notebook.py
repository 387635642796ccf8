"""A table as HTML, for a notebook."""

from html import escape

from ..arrays import Block, join, pick, row_count
from .headings import heading
from .result import Result
from .rounded import rounded_columns

_MOST_ROWS = 60
_FIRST_ROWS = 20


def as_html(result: Result) -> str:
    """Of a long table, only the first rows are computed."""
    cells, caption = _leading_rows(result), f"{result.title.rstrip('.')}. {result.caption}"
    more = ""
    if row_count(cells) > _MOST_ROWS:
        cells = pick(cells, slice(_FIRST_ROWS))
        more = f"<p>Only the first {_FIRST_ROWS} rows are shown.</p>"
    columns = rounded_columns(result.holding(cells))
    styles = [f' style="text-align: {"right" if c.numeric else "left"}"' for c in columns]

    def row(tag: str, texts: list[str]) -> str:
        pairs = zip(styles, map(_escaped, texts), strict=True)
        return f"<tr>{''.join(f'<{tag}{style}>{text}</{tag}>' for style, text in pairs)}</tr>\n"

    head = row("th", [heading(column.name, column.unit) for column in columns])
    body = (row("td", list(texts)) for texts in zip(*(c.cells for c in columns), strict=True))
    return (
        f"<table>\n<caption>{_escaped(caption)}</caption>\n"
        f"<thead>\n{head}</thead>\n<tbody>\n{''.join(body)}</tbody>\n</table>{more}"
    )


def _leading_rows(result: Result) -> Block:
    blocks = []
    for block in result.stream():
        blocks.append(pick(block, slice(_MOST_ROWS + 1)))
        if sum(map(row_count, blocks)) > _MOST_ROWS:
            break
    return join(blocks)


def _escaped(text: str) -> str:
    """A dollar in an element of its own cannot open a notebook's mathematics."""
    return escape(text).replace("$", "<span>$</span>")
