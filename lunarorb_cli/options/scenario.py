"""Every option, declared once: a field of `Scenario` is also a flag and a YAML key."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, replace
from dataclasses import field as dataclass_field
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import InputError
from ..report.kinds import FORMATS, RATE_UNITS
from . import values
from .commands import Command
from .entries import Entry, GivenOrbits
from .sweep import Sweep, sweep_of


class Option(NamedTuple):
    parse: Callable[[Entry], Any]
    metavar: str
    """Empty for a switch."""
    help: str
    default: str = ""
    short: str = ""
    per_body: bool = False
    repeatable: bool = False
    spelled_out: str = ""
    """The long flag of a one-letter option."""

    def flags(self, key: str) -> list[str]:
        long = f"-{key}" if len(key) == 1 else f"--{key.strip('_').replace('_', '-')}"
        return [self.short, long] if self.short else [long]


def _option(parse: Callable[[Entry], Any], *details: str, **traits: Any) -> Any:
    return dataclass_field(metadata={"option": Option(parse, *details, **traits)})  # type: ignore[arg-type]


def _switch(help: str, short: str = "") -> Any:
    return _option(values.switch, "", help, "false", short)


def _element(quantity: values.Quantity, *details: str, **traits: str) -> Any:
    return _option(sweep_of(quantity), *details, per_body=True, repeatable=True, **traits)


def _choice(names: tuple[str, ...], help: str, default: str = "", **aliases: str) -> Any:
    return _option(values.choice(*names, **aliases), "|".join(names), help, default)


@dataclass(frozen=True, eq=False, repr=False)
class Scenario:
    """All that one analysis is asked. An option with no value and no default is None."""

    command: Command
    given: Mapping[str, Entry]
    """What the user wrote, by key."""
    by_body: Mapping[str, Mapping[str, Any]]
    files: tuple[Path, ...]
    """The YAML files that it was read from."""

    body: list[Entry] | None = _option(
        lambda entry: entry.words, "NAMES", "moon, earth, or a list.  [default: moon]",
        repeatable=True,
    )  # fmt: skip
    field: Entry | None = _option(
        lambda entry: entry, "NAME|PATH",
        "grgm1200a, egm2008, paper, or a gravity file.  [default: the body's real field]",
        per_body=True,
    )  # fmt: skip
    gm: float | None = _option(values.GM, "KM3/S2", "GM, in place of the gravity file's.")
    radius: float | None = _option(values.LENGTH, "KM", "Radius, in place of the gravity file's.")
    epoch: datetime = _option(
        values.epoch,
        "DATE",
        "The orbit's date, in UTC unless it names a time scale. It picks a record of an ephemeris. "
        "In a time-variable field it only picks the interval.",
        "2026-01-01",
    )
    order: tuple[int | None, ...] = _option(
        values.degrees, "DEGREES", "Highest degree: j2, j4, 50 or max. A list compares them.", "j2",
        per_body=True, repeatable=True,
    )  # fmt: skip
    theory: str = _choice(
        ("standard", "paper"), "paper: the paper's own formulas, faults included.", "standard"
    )
    third_body: bool = _switch("Earth and Sun at the Moon; Moon and Sun at the Earth.")
    j2_squared: bool = _switch("Brouwer's second-order secular J2 terms.")
    c22: bool = _switch("Bring in C22 at a dated node, as --node alone does without a frame.")
    long_period: bool = _switch("Keep the terms in --argp, and add the rates of e and i.")
    zonal_only: bool = _switch("Drop the tesseral harmonics.")

    altitude: Sweep | None = _element(
        values.ALTITUDE, "KM", "a minus the field's radius.  [default: by body]"
    )
    a: Sweep | None = _element(
        values.LENGTH, "KM", "Semi-major axis, instead of the altitude.", spelled_out="--sma"
    )
    period: Sweep | None = _element(values.MINUTES, "MIN", "Two-body period, instead of the size.")
    periapsis: Sweep | None = _element(
        values.ALTITUDE, "KM", "Lowest height; with --apoapsis, instead of the size and e."
    )
    apoapsis: Sweep | None = _element(values.ALTITUDE, "KM", "Greatest height.")
    e: Sweep = _element(
        values.ECCENTRICITY, "E", "Eccentricity.", "0.01", spelled_out="--eccentricity"
    )
    i: Sweep | None = _element(
        values.INCLINATION,
        "DEG",
        "Inclination, 0 to 180.",
        "30,60,100",
        spelled_out="--inclination",
    )
    node: Sweep | None = _element(
        values.ANGLE, "DEG", "Node, from the prime meridian or in --frame."
    )
    raan: Sweep | None = _element(
        values.ANGLE, "DEG", "The node in --frame; at the Earth, of-date without one."
    )
    ltan: Sweep | None = _element(
        values.LOCAL_TIME, "TIME", "Mean solar time of the ascending node: 10:30 or 10.5."
    )
    ltdn: Sweep | None = _element(values.LOCAL_TIME, "TIME", "The same of the descending node.")
    argp: Sweep = _element(values.ANGLE, "DEG", "Argument of periapsis.", "0")
    anomaly: Sweep = _element(values.ANGLE, "DEG", "Mean anomaly.", "0")
    true_anomaly: Sweep | None = _element(values.ANGLE, "DEG", "Instead of the mean anomaly.")
    state: tuple[float, ...] | None = _option(
        values.state, "X,Y,Z,VX,VY,VZ", "Osculating, in km and km/s. It needs --frame."
    )
    orbits: Path | GivenOrbits | None = _option(
        values.orbits, "FILE|-", "CSV, OEM, OPM, OMM, two-line sets or a Horizons table."
    )
    frame: str | None = _option(
        values.input_frame, "FRAME",
        f"What the input is in, if it does not say: {', '.join(values.FRAMES)}.  [default: body]",
    )  # fmt: skip
    to: str | None = _option(values.frame, "FRAME", "The frame of the output.")
    as_: str = _choice(("mean", "osculating"), "The kind of elements to print.", "mean")
    osculating: bool = _switch("Take the elements as osculating, not mean.")

    branch: str = _choice(("both", "prograde", "retrograde"), "Which roots to keep.", "both")
    stable: bool = _switch("Keep the stable roots only.")
    cycle: tuple[tuple[int, int], ...] | None = _option(
        values.cycles, "REVOLUTIONS/TURNS", "The repeat cycle, such as 233/16, or a list.",
        repeatable=True,
    )  # fmt: skip
    sunsync: bool = _switch("Solve for the sun-synchronous inclination too.")
    tolerance: float = _option(values.PERCENT, "PERCENT", "Largest difference allowed.", "1")
    days: float = _option(values.DAYS, "DAYS", "How long to follow the orbit.", "1")
    step: float = _option(values.SECONDS, "SECONDS", "Time between rows.", "60")
    every: float | None = _option(values.DAYS, "DAYS", "Time between burns.  [default: no burns]")
    method: str = _choice(
        ("full", "averaged"), "Integrate the position or, far faster, the mean elements.", "full"
    )
    terrain: bool = _switch("At the Moon: heights, impact and --floor count from the ground.")
    floor: float = _option(values.FLOOR, "KM", "The height that counts as impact.", "0")
    rtol: float = _option(values.RTOL, "ERROR", "Integration tolerance for one step.", "1e-9")
    jobs: int | None = _option(values.jobs, "N", "Cores to use.  [default: all]")
    scheduler: str | None = _option(values.text, "ADDRESS", "Run on this Dask scheduler.")
    resume: bool = _switch("Keep the rows that an interrupted run finished.")

    units: str = _choice(tuple(RATE_UNITS), "Units of the rates.", "deg/s")
    columns: tuple[str, ...] | None = _option(
        values.columns, "A,B|+C,D", "Print these columns; or, with +, add them.", repeatable=True
    )
    format: str | None = _choice(
        tuple(FORMATS), "[default: from -o; else table on a terminal, csv in a pipe]",
        markdown="md", tex="latex", txt="table",
    )  # fmt: skip
    layout: str = _choice(
        ("standard", "paper"), "paper: the paper's columns in table, md and latex.", "standard"
    )
    title: str | None = _option(values.text, "TEXT", "Title of the table and the figure.")
    caption: bool = _option(values.switch, "", "Put the title and caption on the figure.", "true")
    width: float | None = _option(
        values.WIDTH, "MM", "The figure's width, such as 85 or 3.5in.  [default: by its panels]"
    )
    output: tuple[Path, ...] | None = _option(
        values.paths, "FILE", "Write the table here. Repeatable.", "", "-o", repeatable=True
    )
    plot: tuple[Path, ...] | None = _option(
        values.paths, "FILE", "Draw a figure: .png, .pdf or .svg. Repeatable.", repeatable=True
    )
    quiet: bool = _switch("No warnings and no progress bar.", "-q")

    def asks_for(self, *columns: str) -> bool:
        """Whether --columns names any of these."""
        return any(name.lstrip("+ ").lower() in columns for name in self.columns or ())

    def for_body(self, key: str) -> "Scenario":
        """With the values that were given for this body alone."""
        own = {option: each[key] for option, each in self.by_body.items() if key in each}
        return replace(self, **own) if own else self

    def error(self, key: str, problem: str) -> InputError:
        """An error at the place where an option was given, or else at its flag."""
        where = self.given[key].where if key in self.given else OPTIONS[key].flags(key)[-1]
        return InputError(f"{where}: {problem}")


OPTIONS: dict[str, Option] = {
    each.name: each.metadata["option"] for each in fields(Scenario) if each.metadata
}


def offered(command: Command) -> dict[str, str]:
    """The keys of a command's options, in the order of the help, with their defaults."""
    keys, own = command.keys, command.own_defaults
    return {key: own.get(key, option.default) for key, option in OPTIONS.items() if key in keys}
