import csv
import io
import json
import re

import pytest
from support import CONFIGS, ok, shell, write

NAMES = [
    "=1+1",
    "@sum",
    "-x",
    "-5.2",
    "a|b",
    "*b* _i_ <u>",
    "100% & $x^2$ #1 {~}\\",
    'q"\nz',
    "月 %s",
]


def orbits_named(names):
    text = io.StringIO()
    csv.writer(text).writerows(
        [["=my|name%", "h", "e", "i"], *([name, 100, 0, 30] for name in names)]
    )
    return write("orbits.csv", text.getvalue())


def test_the_papers_layout():
    lines = ok("rates --format md", CONFIGS / "table2.yaml").out.splitlines()
    cells = [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines if "|" in line]
    assert cells[0] == ["body", "h (km)", "n_omega (deg/s)", "n_Omega (deg/s)", "n_M (deg/s)"]
    assert cells[3] == ["Moon", "100", "0.0000205", "-0.0000120", "0.0000087"]
    assert [row[0] for row in cells[2:]] == ["Moon"] * 3 + ["Earth"] * 3


@pytest.mark.parametrize("format", ["table", "md", "latex"])
def test_tables_for_people_say_what_made_them(format):
    text = ok("rates --theory paper --order j4 --format", format).out
    assert "Theory: paper. Moon: field paper to degree 4." in text and "(deg/s)" in text


def test_json_holds_the_csvs_numbers_and_the_models_facts():
    line = "frozen -q --order 20 --altitude 100 -i 0,86"
    document = json.loads(ok(line, "--format", "json").out)
    empty, found = document["rows"]
    assert (empty["e"], empty["stable"], found["stable"]) == (None, None, True)
    assert found["e"] == ok(line).numbers("e")[1]
    assert (
        document["models"][0].items()
        >= {"radius_km": 1738, "order": 20, "theory": "standard"}.items()
    )
    assert {"version", "title"} <= document.keys()


def test_json_stays_valid_across_blocks():
    assert len(json.loads(ok("rates -q -i 0:180:0.01 --format json").out)["rows"]) == 3 * 18001


def test_csv_runs_no_formula_and_keeps_the_text():
    result = ok("rates --orbits", orbits_named(NAMES))
    assert result.texts("'=my|name%") == ["'=1+1", "'@sum", "'-x", *NAMES[3:]]
    assert ok("rates --orbits -", stdin=result.out).out == result.out


def test_json_keeps_the_text_as_it_is():
    rows = json.loads(ok("rates --format json --orbits", orbits_named(NAMES)).out)["rows"]
    assert [row["=my|name%"] for row in rows] == NAMES


def test_text_breaks_no_markdown_table():
    text = ok("rates --title 'a | b & c' --format md --orbits", orbits_named(NAMES)).out
    unescaped = re.sub(r"\\[\\|&$*<>_%#]", "", text)
    counts = [line.count("|") for line in unescaped.splitlines()]
    assert len(set(counts) - {0}) == 1
    assert len([count for count in counts if count]) == len(NAMES) + 2
    assert not re.search(r"[*<]\w", unescaped.partition("\n")[2])


def test_a_console_that_is_not_utf_8():
    orbits_named(["月"])
    result = shell("lunarorb rates -q --orbits orbits.csv --format table", PYTHONIOENCODING="ascii")
    assert result.code == 0 and "\\u6708" in result.out


def test_the_suffix_chooses_the_format(tmp_path):
    assert ok("rates -o a.csv -o a.md -o a.json -o a.tex -o a.txt").out == ""
    for suffix, format in {
        "csv": "csv",
        "md": "md",
        "json": "json",
        "tex": "latex",
        "txt": "table",
    }.items():
        assert (tmp_path / f"a.{suffix}").read_text() == ok("rates --format", format).out
