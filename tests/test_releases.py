"""What each release promised, as that release itself wrote it into `releases/`. Never edit it."""

import json

import pytest
from support import ROOT, csv_rows, files_under, ok, run

import lunarorb_cli
from lunarorb_cli.cli.main import cli
from lunarorb_cli.options.commands import command_named
from lunarorb_cli.options.layers import ALIASES
from lunarorb_cli.options.scenario import OPTIONS, offered

pytestmark = pytest.mark.parametrize(
    "release", sorted((ROOT / "tests" / "releases").iterdir()), ids=lambda path: path.name
)

CORRECTED = {
    "users/relay.csv": "it called a high orbit stable from the equator, where that holds at some "
    "nodes only; its numbers are the same, and its note now says so",
}


def interface(release):
    return json.loads((release / "interface.json").read_text(encoding="utf-8"))


def test_its_saved_files_still_pass_the_check(release):
    """Most figures are left out of the test data, for their size."""
    names = ("paper", "examples", "verification", "users")
    batches = [release / "configs" / f"{name}.yaml" for name in names]
    *faults, summary = run("run -q --check --out", release / "outputs", *batches).err.splitlines()
    figures = [f for f in faults if f.startswith("missing") and f[-3:] in ("png", "pdf")]
    assert [f for f in faults if f not in figures and not any(n in f for n in CORRECTED)] == []
    kept = len(files_under(release / "outputs"))
    assert summary.startswith(f"{len(faults)} of {len(figures) + kept} files differ")


def test_the_corrected_relay_differs_in_its_note_alone(release):
    saved = csv_rows(release / "outputs" / "users" / "relay.csv")
    now = ok("frozen -a 6500 -i 52.5 --third-body")
    assert all(note.startswith("depends on the node") for note in now.texts("note"))
    assert list(now.rows[0]) == list(saved[0])
    assert now.texts("stable") == [row["stable"] for row in saved]
    for column in ("e", "argp_deg", "periapsis_altitude_km", "apoapsis_altitude_km"):
        assert now.numbers(column) == pytest.approx([float(r[column]) for r in saved], rel=1e-9)


def test_its_flags_and_defaults_remain(release):
    for name, flags in interface(release)["flags"].items():
        now = {f for p in cli.get_command(None, name).params for f in p.opts + p.secondary_opts}
        assert set(flags.split()) <= now
    for name, defaults in interface(release)["defaults"].items():
        assert defaults.items() <= offered(command_named(name)).items()


def test_its_keys_and_python_names_remain(release):
    promised = interface(release)
    assert set(promised["keys"].split()) <= OPTIONS.keys()
    assert promised["aliases"].items() <= ALIASES.items()
    assert set(promised["python"].split()) <= set(lunarorb_cli.__all__)
    assert set(promised["table"].split()) <= set(dir(lunarorb_cli.errata()))
