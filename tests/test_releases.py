"""What each release promised, as that release itself wrote it into `releases/`. Never edit it."""

import json

import pytest
from support import ROOT, files_under, run

import lunarorb_cli
from lunarorb_cli.cli.main import cli
from lunarorb_cli.options.commands import command_named
from lunarorb_cli.options.layers import ALIASES
from lunarorb_cli.options.scenario import OPTIONS, offered

pytestmark = pytest.mark.parametrize(
    "release", sorted((ROOT / "tests" / "releases").iterdir()), ids=lambda path: path.name
)


def interface(release):
    return json.loads((release / "interface.json").read_text(encoding="utf-8"))


def test_its_saved_files_still_pass_the_check(release):
    """Most figures are left out of the test data, for their size."""
    names = ("paper", "examples", "verification", "users")
    batches = [release / "configs" / f"{name}.yaml" for name in names]
    *faults, summary = run("run -q --check --out", release / "outputs", *batches).err.splitlines()
    assert [f for f in faults if not (f.startswith("missing") and f[-3:] in ("png", "pdf"))] == []
    kept = len(files_under(release / "outputs"))
    assert summary.startswith(f"{len(faults)} of {len(faults) + kept} files differ")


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
