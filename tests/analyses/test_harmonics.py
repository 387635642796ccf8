import numpy as np
import pytest
from support import CONFIGS, ok

QUANTITIES = ("argp", "node", "anomaly")


def test_table_1_is_as_printed():
    result = ok("harmonics -q", CONFIGS / "table1.yaml")
    assert result.numbers("degree").tolist() == list(range(2, 10)) * 2
    assert result.numbers("j")[[0, 4, 8]].tolist() == [2.032337e-4, -2.17747e-5, 1.082516e-3]
    assert result.numbers("c22")[0] == 2.2357e-5


def test_running_totals_are_the_rates_at_each_order():
    orbit = "--altitude 100 -i 40 --node 20"
    shares, rates = ok(f"harmonics {orbit} --order 30"), ok(f"rates {orbit} --order 2,7,30")
    for name in QUANTITIES:
        totals = shares.numbers(f"{name}_total_deg_s")
        np.testing.assert_allclose(
            totals[[0, 5, 28]], rates.numbers(f"{name}_rate_deg_s"), rtol=1e-10
        )
        np.testing.assert_allclose(shares.numbers(f"{name}_rate_deg_s").cumsum(), totals, rtol=1e-9)


@pytest.mark.parametrize("percent", [0.1, 5])
def test_the_total_stays_within_the_tolerance_from_the_converged_degree(percent):
    result = ok("harmonics --altitude 100 -i 30 --tolerance", percent)
    totals = np.array([result.numbers(f"{name}_total_deg_s") for name in QUANTITIES])
    within = (np.abs(totals / totals[:, -1:] - 1) <= percent / 100).all(axis=0)
    first = int(result.numbers("converged_degree")[0]) - 2
    assert within[first:].all() and not within[first - 1]


def test_the_moon_needs_far_more_degrees_than_the_earth():
    rows = ok("harmonics --body moon,earth --altitude 300 -i 30").rows
    assert int(rows[0]["converged_degree"]) > 3 * int(rows[-1]["converged_degree"])
