"""Tables and figures for orbit design about the Moon and the Earth.

The names in `__all__` are the public API; everything else is internal. They load on first use,
so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"
__all__ = [
    "GravityField",
    "InputError",
    "LunarorbWarning",
    "Rates",
    "Table",
    "__version__",
    "critical_inclination",
    "errata",
    "frozen",
    "harmonics",
    "lifetime",
    "load_field",
    "propagate",
    "rates",
    "secular_rates",
    "sunsync",
    "verify",
]

if TYPE_CHECKING:
    from .api import (
        GravityField,
        InputError,
        LunarorbWarning,
        Rates,
        Table,
        critical_inclination,
        errata,
        frozen,
        harmonics,
        lifetime,
        load_field,
        propagate,
        rates,
        secular_rates,
        sunsync,
        verify,
    )


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(".api", __name__), name)


def __dir__() -> list[str]:
    return __all__
