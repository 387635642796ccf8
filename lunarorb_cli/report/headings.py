"""Column names and labels as people read them."""

import re

_CONTROL = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_UNITS = {
    "_deg_s": "deg/s", "_deg_day": "deg/day", "_rad_s": "rad/s", "_km_s": "km/s",
    "_km": "km", "_deg": "deg", "_days": "days", "_percent": "%",
    "_per_s": "1/s", "_per_day": "1/day", "_min": "min",
}  # fmt: skip
_SYMBOLS = {"j": "J_n", "c22": "C22", "s22": "S22"}


def name_and_unit(column: str) -> tuple[str, str]:
    for suffix, unit in _UNITS.items():
        if column.endswith(suffix):
            return column.removesuffix(suffix).replace("_", " "), unit
    return _SYMBOLS.get(column, column.replace("_", " ")), ""


def heading(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def value_label(column: str, value: object) -> str:
    """Such as 'i = 30°', for a legend or a caption."""
    if isinstance(value, str):
        return display_name(value)
    name, unit = name_and_unit(column)
    return f"{name} = {value:.10g}" + {"": "", "deg": "°"}.get(unit, f" {unit}")


def one_line(text: str) -> str:
    """Without line breaks, or control characters that a terminal would obey."""
    return _CONTROL.sub(" ", text)


def display_name(body: str) -> str:
    return body.capitalize() if body.isalpha() and body.islower() else body
