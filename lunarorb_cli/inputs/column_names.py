"""What the header of an orbits table means: the usual names of each element, and their units."""

import re
import unicodedata
from typing import NamedTuple

from ..errors import InputError, shown
from ..notices import warn
from ..options.elements import APSIDES, ELEMENTS, LOCAL_TIMES, ORBIT_COLUMNS, SIZE, STATE
from ..options.entries import key_of
from ..options.layers import ALIASES
from ..options.values import FRAME_ALIASES


class Column(NamedTuple):
    label: str
    """The name under which it passes through a command that does not use it."""
    name: str = ""
    """Ours, if it is known."""
    unit: str = ""
    """Of its bare numbers. For an epoch: its time scale, or its kind of Julian date."""
    from_centre: bool = False
    """A radius, where our column is a height."""
    system: str = ""
    """In a GMAT report, the body or the coordinate system that it counts from."""
    osculating: bool = False


_TEXT_COLUMNS = ("body", "field", "order", "theory", "note", "osculating")
# These spellings take our name even where they only pass through.
_PLAIN = {element.key: column for column, element in ELEMENTS.items()}
_PLAIN |= {name: _PLAIN[key] for name, key in ALIASES.items() if key in _PLAIN}
_PLAIN |= dict.fromkeys(("alt", "h", "height"), "altitude_km")
_ALTITUDE_IF_NO_OTHER = ("h", "h_km", "height", "height_km")

_PERI = "peri(?:apsis|apse|gee|lune|selene|selenium|cynthion|cent(?:er|re)|focus|geu|areion)?"
_APO = "apo(?:apsis|apse|gee|lune|selene|selenium|cynthion|cent(?:er|re)|focus|geu|areion)?"
_HEIGHT = "(?:alt|altitude|height|h)"
_NAMES = {
    "altitude_km": _HEIGHT,
    "a_km": "semi_?major(?:_?axis)?|semieixo_maior",
    "i_deg": "inclin|inclinaison|inclinación",
    "node_deg": "node",
    "raan_deg": "raan|om|(?:ra|right_asc(?:ension)?)_(?:asc(?:ending)?_)?node|asc(?:ending)?_node",
    "argp_deg": f"arg(?:ument)?_?(?:{_PERI}|per)|{_PERI}_arg(?:ument)?|w",
    "anomaly_deg": "mean_?anom(?:aly)?|ma|m0",
    "true_anomaly_deg": "true_?anom(?:aly)?|ta|nu|\N{GREEK SMALL LETTER NU}|θ",
    APSIDES[0]: f"(?:{_HEIGHT}_)?{_PERI}(?:_{_HEIGHT})?|h_?p",
    APSIDES[1]: f"(?:{_HEIGHT}_)?{_APO}(?:_{_HEIGHT})?|h_?a",
    "period_min": "period|orbitperiod",
    "ltan_h": "m?ltan|mlst|local_(?:solar_)?time_asc(?:ending)?_node",
    "ltdn_h": "m?ltdn|local_(?:solar_)?time_desc(?:ending)?_node",
    **{name: f"(?:r|pos|position)?_?{name[0]}" for name in STATE[:3]},
    **{name: f"(?:v|vel|velocity)_?{name[1]}|{name[1]}_?dot" for name in STATE[3:]},
}
_RADII = {
    APSIDES[0]: f"{_PERI}_(?:radius|distance)|radius_{_PERI}|r_?p|radper",
    APSIDES[1]: f"{_APO}_(?:radius|distance)|radius_{_APO}|r_a|radapo",
}
_ONLY_WITH_A_UNIT = {
    "t": "period_min",
    "p": "period_min",
    "f": "true_anomaly_deg",
    "ra": APSIDES[1],
}
_BY_CASE = {"Ω": "raan_deg", "ω": "argp_deg", "M": "anomaly_deg"}
_WORDS = {
    "body": "planet|cent(?:er|re)(?:_name)?|primary|planeta",
    "frame": "frame|(?:ref(?:erence)?|coord(?:inate)?)_?(?:frame|sys(?:tem)?)",
    "time_scale": "time_?(?:system|scale)",
}
_EPOCH = re.compile(
    r"(?=.)(?P<word>epoch(?:_?date|_?time)?|date_?time|date|time|timestamp)?_?(?P<julian>m?jd)?_?"
    r"(?P<scale>utcg?|tai|tt|tdb|gps|a1|ut1|tcb|tcg)?(?:gregorian|(?P<gmat>modjulian))?"
)
_EPOCH_SPELLINGS = {
    "_iso(?:t|_?8601)?$": "",
    "modified_julian_(?:date|day)": "mjd",
    "julian_(?:date|day)": "jd",
    "(?<![a-z])et$": "tdb",
    "^(utc|tai|tt|tdb|gps)_(epoch|date_?time|date|time)$": r"\2_\1",
}
_FILLERS = {
    "of", "the", "at", "orbit", "orbital", "initial", "target", "nominal", "circular", "mean",
    "osc", "osculating",
}  # fmt: skip
_GMAT = re.compile(r"[A-Za-z]\w*\.(?:(\w+)\.)?([A-Z]\w*)")


def column_of(cell: str) -> Column:
    """Judged alone. `columns_of` settles what depends on the other names."""
    if name := _plain_name(cell):
        return Column(name, name)
    text = unicodedata.normalize("NFKC", cell).strip('"# ')
    if gmat := _GMAT.fullmatch(text):
        found = _usual(cell, gmat[2], gmat[2].lower())
        if found.name and found.name != "altitude_km":  # GMAT's altitude is that of the moment
            unit = "s" if found.name == "period_min" else found.unit
            return found._replace(system=gmat[1] or "", unit=unit, osculating=True)
        return _usual(cell, text, _words(text))
    # A name may be followed by its symbol: "Inclination, i (deg)".
    shorter = re.sub(r"(?<=\w{4})(,? [^\W\d]| \([aeiΩωM]\))(?= *([(\[]|$))", "", text)
    found = _usual(cell, text, _words(text))
    return found if found.name else _usual(cell, shorter, _words(shorter))


def _words(cell: str) -> str:
    return key_of(re.sub(r"[\"'()\[\]#.]", " ", re.sub("[°º]", " deg", cell)))


def _plain_name(cell: str) -> str | None:
    key = _words(cell)
    stem, _, unit = key.replace("_degrees", "_deg").rpartition("_")
    if _PLAIN.get(stem, "").endswith(f"_{unit}"):
        return _PLAIN[stem]
    text_name = "note" if key == "notes" else ALIASES.get(key, key)
    return text_name if text_name in _TEXT_COLUMNS and key != "degree" else _PLAIN.get(key)


def _usual(label: str, text: str, key: str) -> Column:
    respelled = key
    for pattern, usual in _EPOCH_SPELLINGS.items():
        respelled = re.sub(pattern, usual, respelled)
    if epoch := _EPOCH.fullmatch(respelled):
        julian = "gmat" if epoch["gmat"] else epoch["julian"] or ""
        return Column(label, "epoch", f"{julian} {epoch['scale'] or 'utc'}")
    for name, pattern in _WORDS.items():
        if re.fullmatch(pattern, key):
            return Column(label, name)
    symbol = re.split(r"[\s(\[_,/]", text)[0].rstrip("0")
    words = re.split(r"_+", re.sub(r",|(?<!m)/|(?<=[^k_]m)/|_in(?=_)", "_", key))
    for count in range(min(len(words), 3)):
        stem, unit = words[: len(words) - count], "_".join(words[len(words) - count :])
        osculating = bool({"osc", "osculating"} & {*stem})
        whole, bare = "_".join(stem), "_".join(w for w in stem if w not in _FILLERS)
        name, from_centre = _element(whole, bare, symbol if len(stem) == 1 else "", unit)
        if name and (not unit or unit in ORBIT_COLUMNS[name].quantity.units):
            return Column(label, name, unit, from_centre, osculating=osculating)
    return Column(label)


def _element(whole: str, bare: str, symbol: str, unit: str) -> tuple[str, bool]:
    if symbol in _BY_CASE:
        return _BY_CASE[symbol], False
    if unit and bare in _ONLY_WITH_A_UNIT and symbol != "t":  # which is a time, unlike T
        return _ONLY_WITH_A_UNIT[bare], bare == "ra"
    if re.fullmatch("lan|long?(?:itude)?_(?:asc(?:ending|n)?_)?node", bare):
        return "raan_deg", False
    for patterns in (_NAMES, _RADII):
        for name, pattern in patterns.items():
            if re.fullmatch(pattern, whole) or re.fullmatch(pattern, bare):
                return name, patterns is _RADII
    return _PLAIN.get(whole) or _PLAIN.get(bare, ""), False


def columns_of(where: str, header: list[str]) -> list[Column]:
    columns = _with_omegas([column_of(cell) for cell in header])
    is_ours = {"body", "field", "order"} <= {*header}
    as_found = list(columns)
    best: dict[str, int] = {}
    for k, (cell, column) in enumerate(zip(header, as_found, strict=True)):
        if _only_sounds_known(cell, column, as_found, is_ours):
            columns[k] = Column(cell)
        elif column.name and best.setdefault(column.name, k) != k:
            other = best[column.name]
            best[column.name], spare = _ranked(where, header, columns, other, k)
            if not is_ours and column.name in ORBIT_COLUMNS:
                used = shown(header[best[column.name]])
                warn(f"{where}: {shown(header[spare])} is not used, since there is {used}")
            columns[spare] = Column(header[spare])
    seen: dict[str, str] = {}
    for cell, (label, *_) in zip(header, columns, strict=True):
        if label and label in seen:
            raise InputError(f"{where}: {shown(cell)} is {shown(seen[label])} repeated; keep one")
        seen[label] = cell
    return columns


def _only_sounds_known(cell: str, column: Column, columns: list[Column], is_ours: bool) -> bool:
    """Whether the other columns show that this one is the user's own."""
    names, words = [each.name for each in columns], _words(cell)
    has_state = {*names} >= {*STATE}
    if column.name in STATE:
        return not has_state
    if words in ("date", "time"):
        return not (has_state or {*names} & {"frame", "raan_deg", *LOCAL_TIMES})
    if column.name == "altitude_km":
        has_rival = [each.label for each in columns].count("altitude_km") > 1
        of_the_moment = has_state and not (is_ours and cell == column.name)
        return of_the_moment or (has_rival and words in _ALTITUDE_IF_NO_OTHER)
    if column.label == column.name or not {*names} & {*SIZE}:
        return False
    if column.name == "period_min":
        return len(words.split("_")[0]) == 1
    return column.name in APSIDES and names.count(column.name) > 1


def _ranked(where: str, header: list[str], columns: list[Column], *both: int) -> tuple[int, int]:
    """Of two columns for one thing, that which counts and that which is mere text."""
    name = columns[both[0]].name
    first, second = sorted(both, key=lambda k: columns[k].label != name)
    plain = [columns[k].label == name for k in both]
    if all(plain) or (not any(plain) and name in ORBIT_COLUMNS):
        raise InputError(
            f"{where}: {shown(header[second])} is {shown(header[first])} repeated; keep one"
        )
    return first, second


def _with_omegas(columns: list[Column]) -> list[Column]:
    """Spelled out, the letter is known by its case if both are there, or else by elimination."""
    found = {
        k: column_of(re.sub("(?i)omega", "ω", column.label))
        for k, column in enumerate(columns)
        if not column.name and column.label.lower().startswith("omega")
    }
    found = {k: column for k, column in found.items() if column.name}
    names = {column.name for column in columns}
    has_node, has_argp = bool(names & {"node_deg", "raan_deg"}), "argp_deg" in names
    both = len({columns[k].label[0] for k in found}) == 2
    for k, column in found.items():
        if both or has_node != has_argp:
            is_node = columns[k].label[0] == "O" if both else has_argp
            name = "raan_deg" if is_node else "argp_deg"
            columns[k] = column._replace(label=columns[k].label, name=name)
    return columns


def implied(where: str, columns: list[Column]) -> dict[str, str]:
    """What the names say of every row. A frame that is named but not known is left empty."""
    facts: dict[str, set[str]] = {"body": set(), "frame": set(), "osculating": set()}
    for column in (column for column in columns if column.name in ORBIT_COLUMNS):
        facts["osculating"] |= {"true"} if column.osculating else set()
        if not (system := column.system.lower()):
            continue
        body, axes = re.findall("^(earth|luna|moon|mars|venus|mercury|)r?_?(.*)", system)[0]
        if "fixed" in axes:
            raise InputError(f"{where}: {shown(column.system)} turns; report in an inertial frame")
        facts["body"] |= {body.replace("luna", "moon")} - {""}
        if axes and column.name in (*STATE, "i_deg", "raan_deg", "argp_deg"):
            facts["frame"].add(FRAME_ALIASES.get(axes, "icrf" if axes == "icrf" else ""))
    for name, found in facts.items():
        if len(found) > 1:
            raise InputError(f"{where}: the columns differ in their {name}; report them in one")
    return {name: found.pop() for name, found in facts.items() if found}
