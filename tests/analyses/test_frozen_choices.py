import numpy as np
import pytest
from support import CONFIGS, csv_rows, ok, refused, write

from lunarorb_cli import frozen

RELAY = "frozen -a 6500 --third-body --frame earth-orbit"


def test_argp_and_stable_leave_one_row():
    every = ok(f"{RELAY} -i 52.5").rows
    assert ok(f"{RELAY} -i 52.5 --argp 90 --stable").rows == [every[1]]
    assert ok(f"{RELAY} -i 52.5 --argp -90").rows == [every[2]]
    (row,) = ok(f"{RELAY} -e {every[1]['e']} --argp 90 --stable --branch prograde").rows
    assert float(row["i_deg"]) == pytest.approx(52.5, abs=1e-8)


def test_a_choice_that_leaves_nothing_says_so():
    result = ok("frozen --altitude 100 -i 86 --argp 90")
    assert "chosen kind" in result.texts("note")[0] and "maintain" not in result.err


@pytest.mark.parametrize(
    ("body", "altitude_km", "e"), [("moon", 100, 0.02), ("moon", 30, 0.004), ("earth", 700, 0.001)]
)
def test_solving_for_i_finds_the_orbits_that_solving_for_e_does(body, altitude_km, e):
    model = {"body": body, "altitude": altitude_km, "order": 60, "quiet": True}
    table = frozen(e=e, **model)
    assert len(table) > 1
    for row in table:
        back = frozen(i=row["i_deg"], argp=row["argp_deg"], **model)
        nearest = np.abs(back["e"] - e).argmin()
        assert back["e"][nearest] == pytest.approx(e, rel=1e-7)
        assert back["stable"][nearest] == row["stable"]


def test_no_inclination_is_missed():
    """The number of frozen orbits below a given e changes only at such an inclination."""
    model = {"altitude": 100, "order": 30, "argp": 270, "quiet": True}
    roots_deg, scan = frozen(e=0.02, **model)["i_deg"], frozen(i="1:89:0.05", **model)
    grid_deg = np.unique(scan["i_deg"])
    signs = [
        (frozen_e < 0.02).sum() % 2
        for frozen_e in (scan["e"][scan["i_deg"] == i_deg] for i_deg in grid_deg)
    ]
    circular_deg = frozen(e=0, **model)["i_deg"]  # where a root enters through e = 0
    crossings = np.diff(np.searchsorted(np.sort([*roots_deg, *circular_deg]), grid_deg)) % 2
    assert crossings.any() and (crossings == np.abs(np.diff(signs))).all()


def test_inclinations_that_do_not_exist():
    assert "every inclination" in ok("frozen -e 0 --order 2 --altitude 100").texts("note")[0]
    assert "under the surface" in ok("frozen -e 0.01,0.5 --altitude 100").texts("note")[-1]


def test_a_low_lunar_orbit_without_a_root_points_to_maintain():
    assert "maintain" in ok("frozen --altitude 50 -i 90").err
    for line in ("--altitude 100 -i 86", "--altitude 50 -i 0", "--altitude 50 -i 90 -q"):
        assert "maintain" not in ok(f"frozen {line}").err


def test_bad_choices():
    assert "either e or i" in refused("frozen -e 0.01 -i 86")
    assert "90 or 270" in refused("frozen --argp 45")


def test_an_orbits_file_solves_for_what_it_lacks():
    def solved(text):
        return ok("frozen --order 9 --orbits -", stdin=text)

    assert solved("altitude_km,e,i_deg,argp_deg\n100,0.01,86,90\n").texts("argp_deg") == ["270"]
    assert set(solved("altitude_km,e\n100,0.01\n").texts("e")) == {"0.01"}
    assert solved(ok("sunsync --altitude 2000").out).texts("i_deg") == [""]


@pytest.mark.parametrize("keys", ["e: 0.01", "e: 0.01\ni: 86\nargp: 90", "i: 86\nargp: 90"])
def test_a_shared_scenario_keeps_its_orbit_for_other_commands(keys):
    write("shared.yaml", f"altitude: 100\norder: 9\n{keys}\n")
    result = ok("frozen shared.yaml")
    assert result.out == ok("frozen --altitude 100 --order 9" + " -i 86" * ("i:" in keys)).out
    assert "does not use this key" in result.err


def test_a_bundled_scenario_with_e_solves_for_e():
    assert ok("frozen", CONFIGS / "earth-observation.yaml").texts("i_deg") == ["30", "60", "100"]


@pytest.mark.parametrize("own", ["command: frozen", "stable: false"])
def test_a_scenario_of_its_own_chooses(own):
    write("own.yaml", f"{own}\naltitude: 100\norder: 9\ne: 0.01\nargp: 90\n")
    assert ok("frozen own.yaml").out == ok("frozen --altitude 100 --order 9 -e 0.01 --argp 90").out
    assert ok("frozen own.yaml -i 86").texts("i_deg") == ["86"]


def test_a_batchs_defaults_do_not_choose_but_its_jobs_do():
    write(
        "batch.yaml",
        "defaults: {command: frozen, altitude: 100, order: 9, e: 0.02, argp: 90}\n"
        "jobs: [{name: plain}, {name: own, e: 0.01, argp: 270}]\n",
    )
    ok("run batch.yaml --out .")
    assert csv_rows("plain.csv") == ok("frozen --altitude 100 --order 9").rows
    assert csv_rows("own.csv") == ok("frozen --altitude 100 --order 9 -e 0.01 --argp 270").rows


def test_the_plot_shows_what_was_solved_for():
    (axes,) = frozen(altitude=100, e="0.01:0.03:0.01", order=9, quiet=True).figure().axes
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("eccentricity", "frozen inclination (deg)")
