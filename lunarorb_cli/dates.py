"""Dates as people and programs write them, and their time scales.

A moment is a naive UTC `datetime`, and an array of them is `datetime64[us]`. Neither can hold a
leap second, so a time inside one becomes the second after it, with a warning. `--help` loads this
module, so NumPy and ERFA are imported only where they are used.
"""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import TYPE_CHECKING, Any

from .errors import shown
from .extras import require_extra
from .notices import warn

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from .arrays import Floats

    Moments = NDArray[np.datetime64]

_AHEAD_OF_TAI_S = {"TAI": 0.0, "TT": 32.184, "TDB": 32.184, "GPS": -19.0, "A1": 0.0343817}
SCALES = ("UTC", *_AHEAD_OF_TAI_S)
_SYNONYMS = {"Z": "UTC", "GMT": "UTC", "UTCG": "UTC", "TDT": "TT", "GPST": "GPS"}
MONTHS = (
    "JANUARY", "FEBRUARY", "MARCH", "APRIL", "MAY", "JUNE",
    "JULY", "AUGUST", "SEPTEMBER", "OCTOBER", "NOVEMBER", "DECEMBER",
)  # fmt: skip
_MJD_ORIGIN, _MJD_ORIGIN_JD = datetime(1858, 11, 17), 2_400_000.5
_DAY_US = 86_400_000_000
_OUT_OF_RANGE = "out of range; give a date from 1900 to 2100"
_UNREADABLE = "give a date as 2026-01-01 or 2026-01-01T12:00"
_IN_LEAP_SECOND = "a time inside a leap second (23:59:60 UTC) is dated one second late"

_PLAIN_ISO = r"(?:19|20)[0-9]{2}-[0-9-]{5}[T ][0-9]{2}:[0-9]{2}:[0-5][0-9](?:\.[0-9]{1,18})?"
_SCALE = re.compile(r"(?:(?<=[0-9.]) ?|(?<=[AP]M) )\(?(?![AP]M$)(Z|A1|[A-Z]{2,6}[0-9]?)\)?$")
_JULIAN = r"(M?JD)? ?=? ?([0-9]{1,9})(?:\.([0-9]*))?"
_ORDINAL = r"(?P<year>[0-9]{4})-(?P<ordinal>[0-9]{3})"
_DAY_FORMS = (
    r"(?P<year>[0-9]{4})(?P<mark>[-.])(?P<month>[0-9]{1,2})(?P=mark)(?P<day>[0-9]{1,2})",
    _ORDINAL,
    r"(?P<year>[0-9]{4})(?P<month>[0-9]{2})(?P<day>[0-9]{2})",
    r"(?P<year>[0-9]{4})-?W(?P<week>[0-9]{2})(?:-?(?P<day>[0-9]))?",
    r"(?P<year>[0-9]{4})[- ](?P<month>[A-Z]{3,9})[- ](?P<day>[0-9]{1,2})",
    r"(?P<day>[0-9]{1,2})[- ]?(?P<month>[A-Z]{3,9})[- ]?(?P<year>[0-9]{4})",
    r"(?P<month>[A-Z]{3,9}) (?P<day>[0-9]{1,2}),? (?P<year>[0-9]{4})",
)
_TIME = (
    r"(?:(?:[T_ ]|, )(?P<hour>[0-9]{2}|[0-9](?![0-9]))(?:(?P<colon>:?)(?P<minute>[0-9]{2})"
    r"(?:(?P=colon)(?P<second>[0-9]{2})(?:[.,](?P<decimals>[0-9]*))?)?)?(?: ?(?P<half>[AP])M)?"
    r"(?: ?(?P<sign>[-+])(?P<zone_h>[01][0-9]|2[0-3])(?::?(?P<zone_min>[0-5][0-9]))?)?|\+00:00)?"
)
_FORMS = [form + _TIME for form in _DAY_FORMS]
"""Each is compiled when it is first tried: all together would slow every start."""


class DateError(ValueError):
    """The reason that one of many dates is refused, and its place among them."""

    def __init__(self, reason: str, index: int = 0) -> None:
        super().__init__(reason)
        self.index = index


def read_date(text: str, scale: str = "UTC") -> datetime:
    """`scale` is that of a date that names none."""
    moment, scale = _as_written(text, known_scale(scale))
    return moment if scale == "UTC" else to_utc(_moments([moment]), scale)[0].item()


def read_dates(texts: Iterable[str], scale: str = "UTC") -> Moments:
    import numpy as np

    written, scale = list(texts), known_scale(scale)
    if (plain := _plain_iso(written)) is not None:
        return to_utc(plain, scale)
    read: dict[str, tuple[datetime, str]] = {}
    for index, text in enumerate(written):
        if text not in read:
            try:
                read[text] = _as_written(text, scale)
            except ValueError as error:
                raise DateError(str(error), index) from None
    moments = _moments([read[text][0] for text in written])
    scales = np.array([read[text][1] for text in written])
    for each in {each for _, each in read.values()}:
        moments[scales == each] = to_utc(moments[scales == each], each)
    return moments


def from_julian(days: Floats, scale: str = "UTC") -> Moments:
    """From full Julian dates, which a double holds to 40 microseconds."""
    import numpy as np

    days = np.asarray(days, dtype=float)
    if (outside := ~((days >= 2_415_020.5) & (days < 2_488_434.5))).any():
        raise DateError(_OUT_OF_RANGE, int(outside.argmax()))
    return to_utc(np.datetime64(_MJD_ORIGIN) + _span((days - _MJD_ORIGIN_JD) * 86_400), scale)


def known_scale(name: str) -> str:
    scale = _SYNONYMS.get(word := name.strip().upper(), word)
    if scale not in SCALES:
        raise ValueError(f"the time scale {shown(name)} is unknown; use UTC, TAI, TT, TDB or GPS")
    return scale


def to_utc(moments: Moments, scale: str) -> Moments:
    """The UTC of readings of a clock that keeps `scale`."""
    moments, scale = _moments(moments), known_scale(scale)
    if scale == "UTC":
        return moments
    require_extra("numerical", f"a date in {scale}", "erfa")
    periodic_s = _tdb_ahead_of_tt_s(moments) if scale == "TDB" else 0.0
    return _utc_of_tai(moments - _span(_AHEAD_OF_TAI_S[scale] + periodic_s))


def seconds_between(start: datetime | Moments, moments: Moments) -> Floats:
    """Elapsed SI seconds, leap seconds included."""
    return (_tai_of_utc(_moments(moments)) - _tai_of_utc(_moments(start))) / _span(1.0)


def after(start: datetime | Moments, seconds: Floats) -> Moments:
    return _utc_of_tai(_tai_of_utc(_moments(start)) + _span(seconds))


def iso(moments: Moments) -> NDArray[np.object_]:
    """With microseconds only if some moment needs them, and empty for NaT."""
    import numpy as np

    moments = _moments(moments)
    missing = np.isnat(moments)
    whole = (missing | (moments == moments.astype("datetime64[s]"))).all()
    texts = np.datetime_as_string(moments, "s" if whole else "us")
    return np.where(missing, "", texts).astype(object)


def _as_written(text: str, scale: str) -> tuple[datetime, str]:
    """The clock's reading, and its time scale."""
    text = " ".join(text.upper().split()).removeprefix("A.D. ").replace("/", "-")
    if len(text) > 100:
        raise ValueError(_UNREADABLE)
    stated = _SCALE.search(text, max(len(text) - 10, 0))
    mark = stated[1] if stated else scale
    moment = _clock(text[: stated.start()].rstrip() if stated else text, mark)
    if not 1900 <= moment.year <= 2100:
        raise ValueError(_OUT_OF_RANGE)
    if scale not in ("UTC", own := known_scale(mark)):
        raise ValueError(f"it is marked {mark}, but {scale} is expected")
    return moment, own


def _clock(text: str, scale: str) -> datetime:
    for form in _FORMS:
        if match := re.fullmatch(form, text):
            parts = match.groupdict("")
            try:
                moment = datetime.fromordinal(_day(parts).toordinal()) + _time_of_day(parts)
            except (ValueError, OverflowError):
                raise ValueError(f"there is no such day or time; {_UNREADABLE}") from None
            leap = parts["second"] == "60" and f"{moment:%m%d%H%M}" in ("01010000", "07010000")
            if leap and known_scale(scale) == "UTC":
                warn(_IN_LEAP_SECOND)
            return moment
    if match := re.fullmatch(_JULIAN, text):
        return _julian(*match.groups(""))
    if re.match(r"[0-9]{1,2}[-.][0-9]{1,2}[-.][0-9]{2}", text):
        raise ValueError("the order of day and month is ambiguous; write it as 2026-01-31")
    raise ValueError(_UNREADABLE)


def _day(parts: dict[str, str]) -> date:
    year = int(parts["year"])
    if "week" in parts:
        return date.fromisocalendar(year, int(parts["week"]), int(parts["day"] or 1))
    if "ordinal" in parts:
        day = date(year, 1, 1) + timedelta(int(parts["ordinal"]) - 1)
        if day.year != year:
            raise ValueError
        return day
    month = parts["month"]
    if not month.isdigit():
        month = str([name.startswith(month) for name in MONTHS].index(True) + 1)
    return date(year, int(month), int(parts["day"]))


def _time_of_day(parts: dict[str, str]) -> timedelta:
    hour, minute, second = (int(parts[name] or 0) for name in ("hour", "minute", "second"))
    if hour > 23 or minute > 59 or second > 60 or (parts["half"] and not 1 <= hour <= 12):
        raise ValueError
    if parts["half"]:
        hour = hour % 12 + 12 * (parts["half"] == "P")
    if parts["sign"]:
        hour -= int(parts["sign"] + parts["zone_h"])
        minute -= int(parts["sign"] + (parts["zone_min"] or "0"))
    return timedelta(0, 3600 * hour + 60 * minute + second, _fraction(parts["decimals"], 10**6))


def _fraction(decimals: str, whole: int) -> int:
    """Of `whole`, rounded half up, in exact arithmetic."""
    return (2 * int(decimals or 0) * whole // 10 ** len(decimals) + 1) // 2


def _julian(kind: str, whole: str, decimals: str) -> datetime:
    if not kind and not 2_400_000 <= int(whole) < 2_500_000:
        raise ValueError(
            "a bare number is ambiguous, as modified Julian dates have several origins; "
            "write 2026-01-01, JD 2461041.5 or MJD 61041"
        )
    days = int(whole) - (0 if kind == "MJD" else _MJD_ORIGIN_JD)
    if not 0 < days < 100_000:
        raise ValueError(_OUT_OF_RANGE)
    return _MJD_ORIGIN + timedelta(days, 0, _fraction(decimals, _DAY_US))


def _plain_iso(texts: list[str]) -> Moments | None:
    """NumPy's own parser is fast but lax, so it gets only dates of the one usual form."""
    import numpy as np

    if texts and texts[0][8:9] == "T":
        days = {day: _calendar_day(day) for day in {text[:9] for text in texts}}
        texts = [days[text[:9]] + text[9:] for text in texts]
    if not all(map(re.compile(_PLAIN_ISO).fullmatch, texts)):
        return None
    try:
        fine = np.array(texts, dtype="datetime64[ns]")
    except ValueError:
        return None
    return (fine + np.timedelta64(500, "ns")).astype("datetime64[us]")


def _calendar_day(start: str) -> str:
    """2026-032T as 2026-02-01T, and anything else as it is."""
    if match := re.fullmatch(_ORDINAL + "T", start):
        with suppress(ValueError, OverflowError):
            return f"{_day(match.groupdict())}T"
    return start


def _moments(values: Any) -> Moments:
    import numpy as np

    return np.asarray(values, dtype="datetime64[us]")


def _span(seconds: float | Floats) -> NDArray[np.timedelta64]:
    import numpy as np

    return np.rint(np.asarray(seconds, dtype=float) * 1e6).astype("timedelta64[us]")


def _tai_ahead(moments: Moments) -> NDArray[np.timedelta64]:
    """TAI - UTC at the start of each moment's day."""
    require_extra("numerical", "counting leap seconds", "erfa")
    import erfa
    import numpy as np

    days = np.where(np.isnat(moments), 0, moments.astype("datetime64[D]").astype(np.int64))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", erfa.ErfaWarning)  # future leap seconds are unknown
        return _span(erfa.dat(*erfa.jd2cal(2_440_587.5, days)))


def _tai_of_utc(moments: Moments) -> Moments:
    return moments + _tai_ahead(moments)


def _utc_of_tai(tai: Moments) -> Moments:
    ahead = _tai_ahead(tai - _tai_ahead(tai))
    if (_tai_ahead(tai - ahead) - ahead > _span(0.5)).any():
        warn(_IN_LEAP_SECOND)
    return tai - ahead


def _tdb_ahead_of_tt_s(moments: Moments) -> Floats:
    """The series is long, so it is summed once a day; a line between is good to 0.1 microsecond."""
    import erfa
    import numpy as np

    days = np.nan_to_num((moments - np.datetime64("2000-01-01T12")) / _span(86_400.0))
    nodes = np.union1d(np.floor(days), np.append(np.floor(days) + 1, 0))
    return np.interp(days, nodes, erfa.dtdb(erfa.DJ00, nodes, 0.0, 0.0, 0.0, 0.0))
