"""PDS SHADR tables, with or without a label, and Goddard's blank-separated sha.* files."""

import re

import numpy as np

from .rows import HEADER_LINES, Contents, Header, Source, leading_numbers, parse_rows

_LABEL_END = re.compile(r"CCSD\$\$MARKER\S*?NJPL\w{16}", re.IGNORECASE)


def parse(source: Source) -> Contents | None:
    found = _find_header(source)
    if found is None:
        return None
    start, numbers = found
    lines = source.lines
    indices = [k for k in range(start + 1, len(lines)) if lines[k] and not lines[k].isspace()]
    rows = parse_rows(source, indices, [lines[k].replace(",", " ") for k in indices])
    if len(numbers) == 4:
        gm, radius, degree, order = numbers
        header = Header(start, gm, radius, True, True, degree, order, normalised=True)
        return Contents("Goddard SHA", header, rows, np.array(indices, dtype=int))
    radius, gm, _, degree, order, normalisation, *reference_deg = numbers
    if gm == 1:
        raise source.error(start, "GM is 1, which marks a topography model; gravity is needed")
    if normalisation not in (0, 1):
        raise source.error(start, f"normalisation state {normalisation:g}; 0 or 1 is needed")
    if any(reference_deg):
        raise source.error(start, "the reference longitude and latitude must be 0")
    header = Header(start, gm, radius, False, True, degree, order, normalisation == 1)
    return Contents("PDS SHADR", header, rows, np.array(indices, dtype=int))


def _find_header(source: Source) -> tuple[int, list[float]] | None:
    """The first line of numbers that is followed by a row; a label or a title may precede it."""
    head = [
        (index, leading_numbers(_LABEL_END.split(line)[-1].replace(",", " ")))
        for index, line in enumerate(source.lines[:HEADER_LINES])
        if line.strip()
    ]
    for (index, numbers), (_, after) in zip(head, [*head[1:], (0, [])], strict=False):
        if len(numbers) < 4 or (len(after) < 3 and index != head[-1][0] and len(numbers) != 8):
            continue
        degree, order = numbers[2:] if len(numbers) == 4 else [*numbers, 0.0][3:5]
        if len(numbers) not in (4, 6, 8) or degree < max(order, 2) or degree % 1 or order % 1:
            raise source.corrupt(index, "a header: radius, GM, sigma, degree, order, normalisation")
        return index, numbers
    return None
