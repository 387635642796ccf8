"""What goes to stdout and to stderr."""

import sys
from collections.abc import Iterable
from contextlib import suppress

from .. import notices
from ..report.headings import one_line


class CheckFailed(Exception):
    """A check ran and failed. Each argument is a line for the user."""


def say(*lines: str) -> None:
    for line in lines:
        with suppress(OSError):
            print(one_line(line), file=sys.stderr)


def say_warnings() -> None:
    say(*(f"warning: {message}" for message in notices.take()))


def print_result(pieces: Iterable[str], for_console: bool) -> None:
    """Data is always UTF-8. A console gets its own encoding, with escapes for what that lacks."""
    encoding = sys.stdout.encoding if for_console else "utf-8"
    for piece in pieces:
        data = memoryview(piece.encode(encoding, errors="backslashreplace"))
        while data:  # an unbuffered stdout may take only a part
            data = data[sys.stdout.buffer.write(data) :]
    sys.stdout.buffer.flush()
