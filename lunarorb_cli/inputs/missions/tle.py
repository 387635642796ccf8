"""Two-line element sets, each with or without a line for its name."""

import re
from collections.abc import Iterator

import numpy as np

from ... import limits
from ...errors import shown
from .mission import Mission, texts
from .satellites import satellite_of_lines
from .source import Source

_NUMBER = r"[0-9A-Z ][0-9 ]{3}[0-9]"
_POWER = r"(?:[-+ ][0-9]{5}[-+ ][0-9]| {8})"
_ANGLE = r"(?:[0-9]{3}| [0-9]{2}|  [0-9])\.[0-9]{4}"
_LAYOUTS = {
    "1": re.compile(
        rf"1 {_NUMBER}[A-Z ] [ -~]{{8}} [0-9]{{2}}(?:[0-9]{{3}}| [0-9]{{2}}|  [0-9])\.[0-9]{{8}} "
        rf"[-+ 0]\.[0-9]{{8}} {_POWER} {_POWER} [0-9 ] [0-9 ]{{4}}[0-9]"
    ),
    "2": re.compile(
        rf"2 {_NUMBER} {_ANGLE} {_ANGLE} [0-9]{{7}} {_ANGLE} {_ANGLE} "
        r"[0-9 ][0-9]\.[0-9]{8}[0-9 ]{5}[0-9]"
    ),
}
_ELEMENT_LINE = re.compile(r"[12]\s+[A-Z]?[0-9]+[A-Z]?(?:\s|$)|.*\.[0-9]{8}")
_WEIGHTS = bytes(int(chr(k)) if 48 <= k <= 57 else k == ord("-") for k in range(256))


def read(source: Source) -> Mission:
    names, ids, lines, days, shares_us, satellites = [], [], [], [], [], []
    for name, line, first, second in _sets(source):
        names.append(name)
        lines.append(line)
        source.check_count(line, len(lines), limits.MESSAGES, "sets")
        launch = re.fullmatch(r"([0-9]{2})([0-9]{3})([A-Z]{1,3}) *", first[9:17])
        ids.append(f"{_year(launch[1])}-{launch[2]}{launch[3]}" if launch else "")
        days.append(f"{_year(first[18:20])}-{int(first[20:23]):03}")
        shares_us.append(int(first[24:32]) * 864)
        satellites.append(satellite_of_lines(source, line, first, second))
    if not lines:
        raise source.error(1, "there is no whole two-line set")
    return Mission(
        "TLE",
        "earth",
        texts(names),
        texts(ids),
        source.epochs(lines, days, "UTC") + np.array(shares_us, dtype="timedelta64[us]"),
        texts(["teme"], len(lines)),
        np.array(lines),
        states=None,
        satellites=satellites,
        is_ephemeris=False,
    )


def _year(two_digits: str) -> int:
    return 1957 + (int(two_digits) - 57) % 100


def _sets(source: Source) -> Iterator[tuple[str, int, str, str]]:
    """Each set's name, its place and its lines. A title may stand above the first."""
    every = enumerate(map(str.strip, source.text.replace("\xa0", " ").split("\n")), 1)
    rows = ((line, text) for line, text in every if text and not text.startswith("#"))
    name, name_line, begun = "", 0, False
    for line, text in rows:
        if _ELEMENT_LINE.match(text):
            first = _checked(source, line, text, "1")
            second = _checked(source, *next(rows, (line, "")), "2")
            if first[2:7].lstrip("0 ") != second[2:7].lstrip("0 "):
                raise source.error(line, "lines 1 and 2 of this set are of different satellites")
            yield name, line, first, second
            name, name_line, begun = "", 0, True
        elif name_line and begun:
            break
        else:
            name, name_line = " ".join(text.removeprefix("0 ").split()), line
    if name_line:
        raise source.error(name_line, f"cut or corrupt: no two-line set follows {shown(name)}")


def _checked(source: Source, line: int, text: str, which: str) -> str:
    if not _LAYOUTS[which].fullmatch(text):
        found = shown(text) if text else "the end of the file"
        raise source.error(
            line,
            f"cut or corrupt: expected line {which} of a set, in its 69 fixed columns, not {found}",
        )
    total = sum(text[:68].encode().translate(_WEIGHTS)) % 10
    if total != int(text[68]):
        raise source.error(line, f"the checksum is {text[68]}, but the line adds up to {total}")
    return text
