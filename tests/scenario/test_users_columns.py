"""A user's own columns pass through, whatever their names sound like."""

import pytest
from support import FLY, holds, ok, run, write


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("t (days)", "0.5"), ("T (s)", "40"), ("Period", "dry"), ("ta", "JS"), ("frame", "body"),
        ("LTAN", "dawn-dusk"), ("Target perilune,Initial perilune", "30,90"),
        ("max_altitude_km", "120"), ("period_min", "117.80"),
    ],
)  # fmt: skip
@pytest.mark.parametrize("command", [FLY, "rates --orbits"])
def test_users_columns_that_only_sound_like_ours(header, cells, command):
    (plain,) = ok(command, "-", stdin="h,e,i,node\n100,0.01,60,40").rows
    (row,) = ok(command, "-", stdin=f"h,e,i,node,{header}\n100,0.01,60,40,{cells}").rows
    assert row == plain | dict(zip(header.split(","), cells.split(","), strict=True))


def test_a_users_column_with_the_name_of_a_result_can_be_checked():
    write("o.csv", "h,e,i,max_altitude_km\n100,0.01,60,120")
    write("b.yaml", "jobs: [{name: t, command: lifetime, orbits: o.csv, order: 2, days: 0.1}]")
    ok("run b.yaml")
    assert run("run b.yaml --check").code == 0


def test_a_users_period_travels_down_a_pipe_and_ours_does_not():
    theirs = ok("rates --orbits -", stdin="h,e,i,period_min\n100,0.01,60,117.8")
    assert ok("rates --orbits -", stdin=theirs.out).texts("period_min") == ["117.8"]
    ours = ok("rates --altitude 100 -i 60 --columns +period_min")
    assert "period_min" not in ok("rates --orbits -", stdin=ours.out).rows[0]


def test_a_time_is_no_period():
    holds(ok("rates --altitude 100 --orbits -", stdin="t_days,e,i\n0.5,0,9"), altitude_km=100)


def test_a_pipe_neither_invents_nor_loses_a_column():
    line = "propagate --order 2 --days 1min"
    path = ok(f"{line} --to icrf")
    assert list(ok(f"{line} --orbits -", stdin=path.out).rows[0]) == list(path.rows[0])
    orbit = ok("elements --order 2 --altitude 100 -e 0.03 --anomaly 77 --as osculating")
    (anomaly_deg,) = ok("rates --orbits -", stdin=orbit.out).numbers("anomaly_deg")
    assert anomaly_deg == pytest.approx(77, abs=0.5)
