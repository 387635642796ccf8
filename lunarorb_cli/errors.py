"""The error that bad input raises, and help with its wording."""

from collections.abc import Iterable


class InputError(ValueError):
    """Input that lunarorb cannot use. The message names the cause and what would be accepted."""


def shown(text: str) -> str:
    """A user's text, quoted and cut to fit in a one-line message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def closest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    from difflib import get_close_matches

    return next(iter(get_close_matches(word[:60].lower(), list(known), 1, cutoff)), None)


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name: the likely one, and all that are accepted."""
    names = list(known)
    match = closest(word, names)
    return (f"did you mean '{match}'? Choose" if match else "choose") + f" from {', '.join(names)}"
