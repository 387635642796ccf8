"""The optional dependencies."""

from importlib.util import find_spec

from .errors import InputError


def require_extra(extra: str, user: str, *modules: str) -> None:
    if not all(map(find_spec, modules)):
        raise InputError(
            f"{user} needs the '{extra}' extra; in a clone of lunarorb, run: "
            f"pip install '.[{extra}]' (or add [{extra}] to the name of the wheel)"
        )
