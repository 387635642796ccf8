"""Warnings for the user, held back until the input is known to be good."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_collected: ContextVar[list[str] | None] = ContextVar("notices", default=None)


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
    token = _collected.set(messages)
    try:
        yield messages
    finally:
        _collected.reset(token)
