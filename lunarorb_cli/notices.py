"""Warnings for the user, held back until the input is known to be good."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_collected: ContextVar[list[str] | None] = ContextVar("notices", default=None)
_muted: ContextVar[bool] = ContextVar("muted", default=False)


class LunarorbWarning(UserWarning):
    """What the command line prints on stderr, as the Python API raises it."""


def warn(message: str) -> None:
    collected = _collected.get()
    if collected is None:
        warnings.warn(message, LunarorbWarning, stacklevel=4)
    elif message not in collected:
        collected.append(message)


@contextmanager
def collect() -> Iterator[list[str]]:
    """Gather each distinct warning given inside the block."""
    messages: list[str] = []
    collecting, muting = _collected.set(messages), _muted.set(False)
    try:
        yield messages
    finally:
        _collected.reset(collecting)
        _muted.reset(muting)


def mute() -> None:
    """Until the end of the enclosing `collect`, `take` gives nothing."""
    _muted.set(True)


def take() -> list[str]:
    """The warnings gathered since the last call."""
    collected = _collected.get() or []
    messages = [] if _muted.get() else collected.copy()
    collected.clear()
    return messages
