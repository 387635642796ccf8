"""Rows that a long run has finished, kept on disk so that `--resume` can go on from them."""

import os
import zlib
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..notices import warn
from .files import is_device

Row = tuple[float, ...]


class Journal:
    """A CSV file that only grows. Each row carries its model's signature and a checksum."""

    def __init__(self, outputs: Iterable[Path], name: str, columns: Iterable[str]) -> None:
        """It stands beside the first output file, or else under `name` in the cache folder."""
        files = [path for path in outputs if str(path) != "-" and not is_device(path)]
        cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
        self.path = Path(f"{files[0] if files else Path(cache, 'lunarorb', name)}.partial")
        self.header = ",".join(["model", *columns, "checksum"])
        self.working = True

    def read(self, signature: str) -> list[Row]:
        """A row that a crash cut short fails its checksum, and is computed again."""
        try:
            lines = self.path.read_text(encoding="ascii", errors="replace").splitlines()
        except OSError:
            return []
        texts = (line.rpartition(",")[0] for line in lines)
        return [
            tuple(map(float, text.split(",")[1:]))
            for text, line in zip(texts, lines, strict=True)
            if text.startswith(f"{signature},") and line == _sealed(text)
        ]

    def add(self, signature: str, rows: list[Row]) -> None:
        if not rows or not self.working:
            return
        lines = [_sealed(",".join([signature, *map(repr, row)])) for row in rows]
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with self.path.open("a", encoding="ascii") as stream:
                # Each write opens a new line, in case the last one was cut short.
                stream.write("\n".join(["" if stream.tell() else self.header, *lines]))
        except OSError as error:
            self.working = False
            warn(f"cannot write {self.path} ({error.strerror}), so --resume will not work")

    def remove(self) -> None:
        with suppress(OSError):
            self.path.unlink()


def _sealed(text: str) -> str:
    return f"{text},{zlib.crc32(text.encode(errors='replace')):08x}"
