"""Ways to run the product, and to read the reference files."""

import csv
import io
import os
import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import numpy as np
import pytest

from lunarorb_cli.cli.main import main

ROOT = Path(__file__).parents[1]
CONFIGS = ROOT / "configs"
REFERENCE = ROOT / "tests" / "reference"
FIELDS = ROOT.parent / "shared" / "fields"
FLIGHTS = ROOT.parent / "shared" / "flights"
INPUTS = ROOT / "tests" / "inputs"
FLY = "lifetime --order 2 --days 1min --orbits"
PROGRAM = [sys.executable, "-m", "lunarorb_cli"]
FUNCTIONS = (
    f'lunarorb() {{ {shlex.join(PROGRAM)} "$@"; }}\n'
    f'python() {{ {shlex.quote(sys.executable)} "$@"; }}\n'
)


@dataclass
class Result:
    code: int
    out: str
    err: str

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.out, newline="")))

    def texts(self, column):
        return [row[column] for row in self.rows]

    def numbers(self, column):
        return np.array([float(cell or "nan") for cell in self.texts(column)])


def run(line, *more, stdin=""):
    """The command line, in this process. `more` are arguments that need no quoting."""
    data = stdin if isinstance(stdin, bytes) else stdin.encode()
    streams = [io.TextIOWrapper(io.BytesIO(each), "utf-8") for each in (data, b"", b"")]
    with mock.patch.multiple(sys, stdin=streams[0], stdout=streams[1], stderr=streams[2]):
        code = main([*shlex.split(line), *map(str, more)])
    for stream in streams[1:]:
        stream.flush()
    return Result(code, *(stream.buffer.getvalue().decode() for stream in streams[1:]))


def ok(line, *more, stdin=""):
    result = run(line, *more, stdin=stdin)
    assert result.code == 0, result.err
    return result


def refused(line, *more, stdin=""):
    """The one line of a refusal."""
    result = run(line, *more, stdin=stdin)
    assert (result.code, result.out) == (2, ""), result
    assert result.err.startswith("error: ") and result.err.count("\n") == 1, result.err
    return result.err


def shell(script, **environment):
    """In bash, where `lunarorb` and `python` are those of this interpreter."""
    done = subprocess.run(
        ["bash", "-c", FUNCTIONS + script], capture_output=True, env=os.environ | environment
    )
    return Result(done.returncode, done.stdout.decode(), done.stderr.decode())


def write(name, content):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def csv_rows(path):
    return list(csv.DictReader(io.StringIO(Path(path).read_text(encoding="utf-8"))))


def holds(result, **expected):
    (row,) = result.rows
    for column, value in expected.items():
        if isinstance(value, str):
            assert row[column] == value
        else:
            assert float(row[column]) == pytest.approx(value, rel=1e-5)


def reference(name):
    return csv_rows(REFERENCE / f"{name}.csv")


def files_under(folder):
    return {
        str(p.relative_to(folder)): p.read_bytes() for p in Path(folder).rglob("*") if p.is_file()
    }
