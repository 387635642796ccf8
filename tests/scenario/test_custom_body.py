import numpy as np
import pytest
from support import CONFIGS, ok, refused, write

ROCK = "body: {name: Rock, gm: 4902.8, radius: 1738, zonals: [2.032337e-4], c22: 2.2357e-5%s}\n"


def test_sunsync_follows_the_bodys_own_year():
    result = ok("sunsync -a 3775 -e 0 --order j2", CONFIGS / "mars.yaml")
    j2_only = np.degrees(
        np.arccos(
            -2
            * np.pi
            / (686.973 * 86400)
            / (1.5 * 1.9566e-3 * (3396 / 3775) ** 2)
            / np.sqrt(42828.37 / 3775**3)
        )
    )
    assert result.numbers("i_deg") == pytest.approx([j2_only], abs=1e-4)


def test_typed_coefficients_equal_the_same_field_bundled():
    orbit = "rates --altitude 100 --node 20"
    mine, bundled = ok(orbit, "-", stdin=ROCK % ""), ok(orbit, "--field", "paper")
    assert mine.texts("argp_rate_deg_s") == bundled.texts("argp_rate_deg_s")
    assert mine.texts("body")[0] == "Rock"


def test_a_body_takes_its_field_from_a_file_beside_it():
    write("here/f.sha", "1.0e10 2.0e5 2 2\n2 0 -0.01 0\n2 1 0 0\n2 2 0 0\n")
    write("here/s.yaml", "body: {name: Rock, field: f.sha, year: 1300}\naltitude: {rock: 500}")
    assert ok("sunsync here/s.yaml").numbers("a_km") == [700]


def test_the_rotation_period_turns_the_field():
    days = "propagate --no-third-body --step 86400 --altitude 100 -"
    in_hours = ok(days, stdin=ROCK % ", rotation_period_hours: 48")
    assert in_hours.out == ok(days, stdin=ROCK % ", rotation_period: 2 d").out
    assert in_hours.out != ok(days, stdin=ROCK % ", rotation_period: -2 d").out


@pytest.mark.parametrize(
    ("command", "text", "cause"),
    [
        ("sunsync", ROCK % "", "year"),
        ("propagate", ROCK % "", "rotation period"),
        ("rates --third-body", ROCK % ", year: 300", "obliquity"),
        ("rates", ROCK % ", rotation_period: 24", "unit is missing"),
        ("rates", ROCK % ", radious: 3", "did you mean 'radius'?"),
        ("rates", ROCK % ", field: f.gfc", "not both"),
        ("rates", (ROCK % "").replace("4902.8", "4.9e11"), "km3/s2"),
        ("rates", (ROCK % "").replace("Rock", "Mars"), "another name"),
        ("rates", (ROCK % "").replace("1738", "3476"), "whose radius is 1738"),
        ("rates", "body: {name: Rock, gm: 5}", "lacks radius, zonals"),
    ],
)
def test_refusals(command, text, cause):
    assert cause in refused(command, "-", stdin=text)


def test_a_field_flag_brings_its_own_gm_and_radius():
    smaller = (ROCK % "").replace("1738", "1700")
    assert ok("rates - --field grgm1200a --altitude 100", stdin=smaller).numbers("a_km")[0] == 1838
    assert "change the body or the field" in refused("rates - --field egm2008", stdin=smaller)


def test_a_body_flag_picks_a_body_that_the_file_defines():
    assert set(ok("rates --body mars,moon", CONFIGS / "mars.yaml").texts("field")) == {
        "custom",
        "grgm1200a",
    }


def test_a_node_without_c22_gets_a_warning():
    assert "no C22" in ok("rates - --node 0", stdin=(ROCK % "").replace("2.2357e-5", "0")).err


def test_a_moon_with_a_rounded_period_keeps_its_third_bodies():
    moon = (ROCK % ", rotation_period: 27.32 d").replace("Rock", "Moon")
    assert ok("propagate - --third-body --days 0.1", stdin=moon).err == ""
