"""Tables and figures for orbit design about the Moon and the Earth.

The names in `__all__` are the public API; everything else is internal. They load on first use,
so that the command line starts quickly.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .api import (
        Analysis,
        GravityField,
        InputError,
        LunarorbWarning,
        Rates,
        Table,
        load_field,
        secular_rates,
    )

# The list of commands. Each line names a module of `analyses`, and makes a function of it.
rates: Analysis
critical_inclination: Analysis
sunsync: Analysis
frozen: Analysis
repeat: Analysis
harmonics: Analysis
errata: Analysis
verify: Analysis
elements: Analysis
propagate: Analysis
lifetime: Analysis
maintain: Analysis

COMMAND_NAMES = tuple(name.replace("_", "-") for name in __annotations__)

__version__ = "0.2.0"
__all__ = [
    "GravityField",
    "InputError",
    "LunarorbWarning",
    "Rates",
    "Table",
    "__version__",
    "load_field",
    "secular_rates",
]
__all__ += list(__annotations__)


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    api = import_module(".api", __name__)
    globals()[name] = api.function_of(name) if name in __annotations__ else getattr(api, name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
