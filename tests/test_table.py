import json
import pickle
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import lunarorb_cli as lunarorb
from lunarorb_cli import InputError, Table

FORMATS = ["table", "csv", "md", "json", "latex"]


@pytest.fixture
def table():
    return lunarorb.rates(altitude=100, i="0:90:10", quiet=True)


def html_rows(table):
    root = ElementTree.fromstring(f"<div>{table._repr_html_()}</div>")
    return [["".join(cell.itertext()) for cell in row] for row in root.iter("tr")]


def drawn_x(table):
    return table.figure().axes[0].lines[0].get_xdata().tolist()


def test_html_holds_the_rows_and_escapes_the_users_text():
    name = "<script>&$x$"
    orbits = {"altitude": [100, 200], name: [name, "b"]}
    head, *rows = html_rows(lunarorb.rates(orbits=orbits, i=30, title=name, quiet=True))
    assert head[1] == "altitude (km)" and [row[1] for row in rows] == ["100", "200"]
    assert head[-1] == rows[0][-1] == name


def test_html_of_a_long_table_computes_only_its_start():
    result = lunarorb.rates(altitude=100, i="0:180:0.00001", quiet=True)._result
    computed = []
    long = Table(replace(result, blocks=lambda: (computed.append(1) or b for b in result.blocks())))
    assert len(html_rows(long)) == 21 and len(computed) == 1
    assert "first 20 rows" in long._repr_html_()


def test_slices_masks_and_row_numbers(table):
    assert table[2:5]["i_deg"].tolist() == [20, 30, 40]
    assert table[table["i_deg"] > 65][::-1]["i_deg"].tolist() == [90, 80, 70]
    assert list(table[[-1, 0]]) == [list(table)[-1], next(iter(table))]
    assert table[:2].text("csv").splitlines() == table.text("csv").splitlines()[:3]
    assert len(table) == 10 and len(lunarorb.rates(orbits=table[:2], quiet=True)) == 2


@pytest.mark.parametrize("key", [3, ["e"], [0.5], [True, False], [10]])
def test_other_keys_are_refused(table, key):
    with pytest.raises((TypeError, IndexError)):
        table[key]


def test_a_table_of_no_rows(table):
    empty = table[table["e"] > 1]
    assert len(empty) == len(table[[]]) == 0 and len(html_rows(empty)) == 1
    assert empty.text("csv") == ",".join(table.columns) + "\n"
    assert json.loads(empty.text("json"))["rows"] == []
    assert all("(deg/s)" in empty.text(format) for format in ("table", "md", "latex"))
    with pytest.raises(InputError, match="no rows"):
        empty.figure()


def test_a_slices_figure_shows_its_own_rows(table):
    assert drawn_x(table[2:5]) == [20, 30, 40]
    beside_j2 = lunarorb.rates(altitude=100, i="0:90:10", order=4, quiet=True)[2:5]
    lines = beside_j2.figure().axes[0].lines
    assert [line.get_xdata().tolist() for line in lines] == [[20, 30, 40]] * 2


@pytest.mark.parametrize("orbit", [{}, {"altitude": 100}])
def test_a_figure_that_rests_on_every_degree_is_refused_for_a_slice(orbit):
    with pytest.raises(InputError, match="whole table"):
        lunarorb.harmonics(order=20, quiet=True, **orbit)[:5].figure()


@pytest.mark.parametrize("name", ["rates", "frozen", "harmonics", "errata", "lifetime"])
def test_a_pickled_table_gives_the_same_text(name):
    table = getattr(lunarorb, name)(quiet=True, **{"days": 0.1} if name == "lifetime" else {})
    copy = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(table))))
    assert [copy.text(f) for f in FORMATS] == [table.text(f) for f in FORMATS]
    assert copy[:1].text("csv") == table[:1].text("csv")


def test_a_pickled_table_keeps_its_figure_but_lends_it_to_no_slice(table):
    copy = pickle.loads(pickle.dumps(table[2:5]))
    copy.save("a.csv", "a.svg")
    assert drawn_x(copy) == [20, 30, 40] and Path("a.csv").read_text() == table[2:5].text("csv")
    with pytest.raises(InputError, match="whole table"):
        copy[:2].figure()


def test_a_failure_outlives_slicing_and_pickling():
    table = lunarorb.verify(theory="paper", altitude=100, i=60, quiet=True)
    assert table.failure and pickle.loads(pickle.dumps(table[:1])).failure == table.failure


def test_hidden_cells_follow_the_rows_and_are_not_shown(table):
    result = table._result.with_cells({"hidden": np.arange(10)})
    part = Table(result)[3:5]
    assert part._result.whole()["hidden"].tolist() == [3, 4]
    assert "hidden" not in part._repr_html_() + "".join(map(part.text, FORMATS))
