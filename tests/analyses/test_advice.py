import re

import pytest
from support import ok


def test_one_line_names_both_flags_and_the_true_share():
    orbit = "rates --altitude 100 -i 30 --order j4"
    (line,) = ok(orbit).err.splitlines()
    assert "--order max" in line and "--third-body" in line
    columns = ("argp_rate_deg_s", "node_rate_deg_s", "anomaly_rate_deg_s")
    chosen, full = (
        [ok(orbit, *more).numbers(c)[0] for c in columns] for more in ([], ["--third-body"])
    )
    share = max(abs(a - b) for a, b in zip(chosen, full, strict=True)) / max(map(abs, full))
    assert float(re.findall(r"([\d.]+)%", line)[1]) == pytest.approx(100 * share, abs=0.05)


@pytest.mark.parametrize(
    "line",
    [
        "rates --quiet",
        "rates --theory paper",
        "rates --order max --third-body --long-period",
        "rates --order j2,max --third-body --long-period",
        "sunsync --order j2,max --third-body",
        "rates --body earth",
        "sunsync --body earth -i 98.2",
        "critical-inclination --body earth",
    ],
)
def test_silence_when_there_is_nothing_to_say(line):
    assert ok(line).err == ""


@pytest.mark.parametrize(
    "line",
    ["rates -a 5000", "critical-inclination -a 5000 -e 0.5", "sunsync -i 150", "frozen -a 5000"],
)
def test_each_command_asks_for_the_third_body(line):
    assert "--third-body" in ok(f"{line} --order max").err
