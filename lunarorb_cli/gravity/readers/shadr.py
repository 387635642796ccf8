"""PDS SHADR tables, with or without a label, and Goddard's blank-separated sha.* files."""

from .rows import Contents, Header, Source, has_c20, is_row, numeric_head, rows_from


def parse(source: Source) -> Contents | None:
    found = _find_header(source)
    if found is None:
        return None
    start, numbers = found
    rows, indices = rows_from(source, start + 1)
    if len(numbers) == 4:
        gm, radius, degree, order = numbers
        header = Header(start, gm, radius, True, True, degree, order, normalised=True)
        return Contents("Goddard SHA", header, rows, indices)
    radius, gm, _, degree, order, normalisation, *reference_deg = numbers
    if gm == 1:
        raise source.error(start, "GM is 1, which marks a topography model; gravity is needed")
    if normalisation not in (0, 1):
        raise source.error(start, f"normalisation state {normalisation:g}; 0 or 1 is needed")
    if any(reference_deg):
        raise source.error(start, "the reference longitude and latitude must be 0")
    header = Header(start, gm, radius, False, True, degree, order, normalisation == 1)
    return Contents("PDS SHADR", header, rows, indices)


def _find_header(source: Source) -> tuple[int, list[float]] | None:
    """The first line of numbers that is followed by a row; a label or a title may precede it."""
    head = numeric_head(source)
    for k, (index, numbers) in enumerate(head):
        if len(numbers) < 4 or is_row(numbers):
            continue
        degree, order = numbers[2:] if len(numbers) == 4 else [*numbers, 0.0][3:5]
        whole = (
            len(numbers) in (4, 6, 8) and degree >= max(order, 2) and degree % 1 == order % 1 == 0
        )
        if any(is_row(after) for _, after in head[k + 1 : k + 3]):
            if whole and (len(numbers) > 4 or has_c20(head)):
                return index, numbers
            if has_c20(head):
                expected = "a header: radius, GM, sigma, degree, order, normalisation"
                raise source.corrupt(index, expected)
        elif whole and len(numbers) == 8 and len(head) == 1:
            return index, numbers
    return None
