"""The analysis commands: their help, their options and their own defaults."""

from collections.abc import Mapping
from typing import NamedTuple

from .scenario import OPTIONS


class Command(NamedTuple):
    help: str
    example: str
    options: str
    defaults: Mapping[str, str] = {}
    numerical: bool = False
    """Whether it needs the extra of that name."""

    @property
    def keys(self) -> list[str]:
        offered = f"{self.options} format title output quiet".split()
        return [key for key in OPTIONS if key in offered]

    def default(self, key: str) -> str:
        return self.defaults.get(key, OPTIONS[key].default)


_COMMON = "body field gm radius epoch order altitude a orbits plot"
_AVERAGED = f"{_COMMON} theory third_body j2_squared e node"
_INTEGRATED = f"{_COMMON} third_body zonal_only e i node argp anomaly osculating days floor rtol"
_INTEGRATED_DEFAULTS = {"order": "50", "third_body": "true", "node": "0"}

COMMANDS = {
    "rates": Command(
        "Secular drift of periapsis, node and mean anomaly.",
        "--body moon --order j4 --altitude 50:200:50 -i 30,60",
        f"{_AVERAGED} i units layout",
    ),
    "critical-inclination": Command(
        "Inclinations at which periapsis stands still.",
        "--altitude 100 --node 0:180:45",
        f"{_AVERAGED} branch",
    ),
    "sunsync": Command(
        "Orbits whose node keeps pace with the Sun.\n\n"
        "Solves for the inclination or, with -i, for the altitude.",
        "--body earth --altitude 705 -e 0.001",
        f"{_AVERAGED} i",
        {"i": ""},
    ),
    "frozen": Command(
        "Eccentricities at which e and periapsis stand still.",
        "--altitude 100 -i 85,86",
        f"{_COMMON} third_body i",
        {"order": "max"},
    ),
    "harmonics": Command(
        "A field's J_n, and how many degrees matter.\n\n"
        "With an orbit: each degree's share of the rates, the running totals, and the degree "
        "from which they stay within --tolerance.",
        "--body moon,earth --order 10",
        f"{_COMMON} e i node tolerance units",
        {"order": "max", "tolerance": "0.1"},
    ),
    "errata": Command("The paper's printed rates, beside the correct ones.", "--format md", ""),
    "verify": Command(
        "Check the rates against numerical integration.\n\n"
        "Exits 1 if a rate is off by more than --tolerance of the orbit's largest rate, or "
        "cannot be judged.",
        "--order j4 --altitude 100 -i 30",
        f"{_AVERAGED} i tolerance jobs units",
        numerical=True,
    ),
    "propagate": Command(
        "Follow one orbit through the full gravity field.\n\n"
        "Leaves out terrain, drag, radiation pressure and tides.",
        "--altitude 100 -i 86 --days 2 --step 43200",
        f"{_INTEGRATED} step",
        _INTEGRATED_DEFAULTS | {"i": "90"},
        numerical=True,
    ),
    "lifetime": Command(
        "Days until impact, and the lowest height reached.\n\n"
        "Leaves out terrain, drag, radiation pressure and tides.",
        "--altitude 100 -e 0 -i 10,60 --days 30",
        f"{_INTEGRATED} jobs scheduler resume",
        _INTEGRATED_DEFAULTS | {"days": "365"},
        numerical=True,
    ),
}
