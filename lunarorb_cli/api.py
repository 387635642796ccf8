"""The Python API: a function for each command, and the rates for plain arrays."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from . import notices
from .arrays import Floats, cos_deg
from .errors import InputError as InputError
from .gravity.field import GravityField as GravityField
from .inputs.scenario_file import load_scenario
from .notices import LunarorbWarning as LunarorbWarning
from .options import values
from .options.commands import command_named
from .options.entries import Entry, GivenOrbits, from_python
from .options.layers import ALIASES
from .options.scenario import Scenario, offered
from .orbits.bodies import central_bodies
from .orbits.models import models
from .pipeline import analyse
from .table import Table as Table
from .theory import special
from .theory.model import MeanOrbit, Model
from .theory.model import Rates as Rates

_MODEL_KEYS = "body field gm radius epoch order theory third_body j2_squared quiet"
_ORBITS_AT_ONCE = 32_768  # so that the recurrences stay in the processor's cache


class Analysis(Protocol):
    def __call__(self, scenario: str | Path | None = None, /, **options: Any) -> Table: ...


@contextmanager
def _python_warnings() -> Iterator[None]:
    with notices.collect():
        yield
        messages = notices.take()
    for message in messages:
        warnings.warn(message, LunarorbWarning, stacklevel=4)


def _scenario(command: str, path: Any, given: Entry, keys: list[str]) -> Scenario:
    entries = given.mapping(keys, ALIASES)
    scenario = load_scenario(command_named(command), None if path is None else Path(path), entries)
    if scenario.quiet:
        notices.mute()
    return scenario


def _keywords(caller: str, options: dict[str, Any]) -> Entry:
    given = {key: value for key, value in options.items() if value is not None}
    if not isinstance(given.get("orbits", ""), str | os.PathLike):
        given["orbits"] = GivenOrbits(given["orbits"])
    return from_python(given, caller)


def function_of(name: str) -> Analysis:
    command = command_named(name.replace("_", "-"))
    keys = [key for key in offered(command) if key not in ("format", "output", "plot")]

    def analysis(scenario: str | Path | None = None, /, **options: Any) -> Table:
        with _python_warnings():
            given = _keywords(command.name, options)
            result = analyse(_scenario(command.name, scenario, given, keys))
            if command.numerical:
                result.whole()
                result.saved()
        return Table(result)

    analysis.__name__ = analysis.__qualname__ = name
    analysis.__module__ = __package__
    analysis.__doc__ = (
        f"{command.help}\n\n"
        f"Takes a scenario file, if any, and these keywords over it: {', '.join(keys)}."
    )
    return analysis


def _model(caller: str, options: dict[str, Any], with_c22: bool) -> Model:
    scenario = _scenario("rates", None, _keywords(caller, options), _MODEL_KEYS.split())
    found = [model for central in central_bodies(scenario) for model in models(central, with_c22)]
    if len(found) > 1:
        raise InputError("give one body and one order")
    return found[0]


def load_field(field: str | Path | None = None, **options: Any) -> GravityField:
    """A bundled field by name, or a gravity file. Keywords: body, gm, radius, epoch."""
    with _python_warnings():
        return _model("load_field", options | {"field": field}, with_c22=False).field


def secular_rates(
    a_km: ArrayLike,
    e: ArrayLike,
    i_deg: ArrayLike,
    node_deg: ArrayLike | None = None,
    **options: Any,
) -> Rates:
    """The rates in rad/s, element by element, for arrays that broadcast together.

    Keywords: body, field, gm, radius, epoch, order, theory, third_body, j2_squared.
    """
    with _python_warnings():
        model = _model("secular_rates", options, with_c22=node_deg is not None)
    elements = [
        _numbers("a_km", a_km, values.LENGTH),
        _numbers("e", e, values.ECCENTRICITY),
        _numbers("i_deg", i_deg, values.INCLINATION),
        _numbers("node_deg", 0.0 if node_deg is None else node_deg, values.ANGLE),
    ]
    try:
        arrays = np.broadcast_arrays(*elements)
    except ValueError:
        raise InputError(f"the shapes {[x.shape for x in elements]} do not broadcast") from None
    a, ecc, i, node = (array.ravel() for array in arrays)
    if (buried := a * (1 - ecc) < model.field.radius_km).any():
        k = buried.argmax()
        raise InputError(f"with a_km = {a[k]:g} and e = {ecc[k]:g}, periapsis is under the surface")
    result = np.empty((3, len(a)))
    for start in range(0, len(a), _ORBITS_AT_ONCE):
        part = slice(start, start + _ORBITS_AT_ONCE)
        orbit = MeanOrbit(a[part], ecc[part], cos_deg(i[part]), np.radians(node[part]))
        result[:, part] = special.rates(model, orbit)
    return Rates(*result.reshape(3, *arrays[0].shape))


def _numbers(name: str, given: ArrayLike, quantity: values.Quantity) -> Floats:
    if getattr(given, "unit", None):
        raise InputError(f"{name}: give plain numbers, in the unit that the name states")
    try:
        array = np.asarray(given, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{name}: not numbers; give {quantity.accepted}") from None
    if (wrong := ~((array >= quantity.low) & (array <= quantity.high))).any():
        raise InputError(f"{name}: {array[wrong][0]:g} is out of range; give {quantity.accepted}")
    return array
