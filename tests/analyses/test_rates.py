import numpy as np
import pytest
from support import ok, refused


def test_the_default_grid_and_its_columns():
    result = ok("rates --body moon,earth")
    assert result.out.startswith("body,field,order,altitude_km,a_km,e,i_deg,argp_rate_deg_s,")
    assert list(result.rows[0])[-2:] == ["theory", "note"]
    assert result.numbers("altitude_km")[::3].tolist() == [50, 100, 200, 300, 350, 400]
    assert result.numbers("i_deg").tolist() == [30, 60, 100] * 6


def test_units_name_and_scale_the_columns():
    per_s = ok("rates").numbers("node_rate_deg_s")
    np.testing.assert_allclose(
        ok("rates --units deg/day").numbers("node_rate_deg_day"), per_s * 86400
    )
    np.testing.assert_allclose(
        ok("rates --units rad/s").numbers("node_rate_rad_s"), np.radians(per_s)
    )


def test_an_impossible_orbit_in_a_sweep_is_a_note():
    result = ok("rates --altitude 50 -e 0,0.5,0.01 -i 30")
    assert result.texts("note") == ["", "periapsis is under the surface", ""]
    assert np.isnan(result.numbers("argp_rate_deg_s")).tolist() == [False, True, False]


def test_a_long_sweep_equals_its_rows_taken_alone():
    rows = ok("rates -q --altitude 1:40:1 -i 0:180:0.1").rows
    assert len(rows) == 40 * 1801
    for row in rows[::7919]:
        if not row["note"]:
            assert ok("rates -q --altitude {altitude_km} -i {i_deg}".format(**row)).rows == [row]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("-e 1", "[0, 1)"),
        ("-e -0.1", "[0, 1)"),
        ("-e nan", "'nan'"),
        ("--altitude inf", "'inf'"),
        ("-i 181", "0 to 180"),
        ("--altitude 50 -e 0.5", "under the surface"),
        ("--altitude 100 -a 1838", "not both"),
        ("--body mon", "did you mean 'moon'?"),
        ("--body mars", "--field PATH"),
        ("--body moon --field egm2008", "that of earth"),
        ("--field grgm120a", "did you mean 'grgm1200a'?"),
        ("--gm 5000", "gravity file"),
        ("--order 201", "ends at degree 200"),
        ("--order j1", "2 or more"),
        ("--field paper --order 10", "ends at degree 9"),
        ("--theory paper --order 6", "end at j4"),
        ("--theory paper --third-body", "--theory standard"),
        ("--theory paper --node 0", "--theory standard"),
        ("--epoch yesterday", "2026-01-01"),
        ("--altitud 5", "--altitude"),
        ("-o table.xls", "--format"),
        ("--plot figure.gif", ".png"),
        ("missing.yaml", "cannot read missing.yaml"),
        ("-i 0:180:1e-12", "limit"),
        ("-i 0:180:0.001 --altitude 1:1000:1", "limit"),
        ("-i 0:180:0.001 --format md", "limit"),
    ],
)
def test_bad_input_names_its_cause(flags, cause):
    assert cause in refused(f"rates {flags}")


def test_the_swapped_zonals_of_table_1_get_a_warning():
    assert "J6 and J7" in ok("rates --field paper --order 6").err
    assert "J6 and J7" not in ok("rates --field paper --order 5").err
