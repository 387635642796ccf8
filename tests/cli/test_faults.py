"""Errors that nobody foresaw, and those of Windows."""

import errno
import io
import os
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest
from support import PROGRAM, files_under, ok, refused, run, write

from lunarorb_cli.cli.main import main

THREE = "rates -q -o a.csv -o new/b.csv -o c.csv -o d.csv"
EARLIER = {"a.csv": b"a", "c.csv": b"c", "d.csv": b"d"}
DENIED = PermissionError(errno.EACCES, "Access is denied")


@pytest.mark.parametrize("error", [ZeroDivisionError("one\ntwo"), EOFError()])
def test_an_unexpected_error_has_its_own_code_and_one_line(error, monkeypatch):
    monkeypatch.delenv("LUNARORB_TRACEBACK", raising=False)
    monkeypatch.setattr("lunarorb_cli.cli.single.analyse", mock.Mock(side_effect=error))
    result = run("rates")
    assert result.code == 70 and result.err.count("\n") == 1
    assert type(error).__name__ in result.err and "LUNARORB_TRACEBACK=1" in result.err
    monkeypatch.setenv("LUNARORB_TRACEBACK", "1")
    result = run("rates")
    assert result.code == 70 and "in run_single" in result.err


def test_help_into_a_closed_pipe_is_no_failed_check():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*PROGRAM, "--help"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize("method", ["write", "flush"])
def test_a_closed_pipe_that_arrives_as_einval(method):
    stdout, stderr = mock.Mock(), io.StringIO()
    stdout.isatty.return_value = False
    stdout.fileno.side_effect = io.UnsupportedOperation
    stdout.buffer.write.side_effect = len
    failing = stdout.buffer.write if method == "write" else stdout.flush
    failing.side_effect = OSError(errno.EINVAL, "Invalid argument")
    with mock.patch.multiple(sys, stdout=stdout, stderr=stderr):
        assert main(["rates"]) == 141
    assert stderr.getvalue() == ""


@pytest.fixture
def fail_to_replace(monkeypatch):
    """Writes the earlier files. The function takes which renames fail, and with what."""
    for name, content in EARLIER.items():
        write(name, content)
    real = Path.replace

    def arrange(fails, error=DENIED):
        def replace(source, target):
            if fails(source, Path(target)):
                raise error
            return real(source, target)

        monkeypatch.setattr(Path, "replace", replace)

    return arrange


@pytest.mark.parametrize("held", EARLIER)
def test_a_file_that_cannot_be_replaced_leaves_every_file_as_it_was(held, fail_to_replace):
    fail_to_replace(lambda _, target: target.name == held)
    written_ns = Path("a.csv").stat().st_mtime_ns
    line = refused(THREE)
    assert f"cannot write {held}" in line and "has it open" in line
    assert files_under(".") == EARLIER and not Path("new").exists()
    assert Path("a.csv").stat().st_mtime_ns == written_ns


def test_an_interruption_between_two_files_changes_none(fail_to_replace):
    fail_to_replace(lambda _, target: target.name == "c.csv", KeyboardInterrupt)
    assert run(THREE).code == 130 and files_under(".") == EARLIER


def test_a_file_that_cannot_be_put_back_is_named_and_kept(fail_to_replace):
    fail_to_replace(lambda source, target: target.name == "c.csv" or source.suffix == ".old")
    line = refused(THREE)
    [copy] = Path().glob(".a.csv.*")
    assert "a.csv is new" in line and copy.name in line and copy.read_bytes() == b"a"


def test_success_leaves_no_copy_behind(fail_to_replace):
    ok(THREE)
    assert files_under(".") == dict.fromkeys([*EARLIER, "new/b.csv"], ok("rates").out.encode())


def test_a_file_that_is_held_open_is_refused_before_the_work(monkeypatch):
    write("a.csv", "a")
    real = Path.open

    def open_unless_held(path, *arguments, **keywords):
        if path.name == "a.csv":
            raise DENIED
        return real(path, *arguments, **keywords)

    monkeypatch.setattr(Path, "open", open_unless_held)
    monkeypatch.setattr("lunarorb_cli.report.files.pieces", mock.Mock(side_effect=AssertionError))
    assert "has it open" in refused("rates -o a.csv")
