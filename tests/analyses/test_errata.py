from collections import Counter

from support import CONFIGS, ROOT, csv_rows, ok

PRINTED = csv_rows(ROOT / "lunarorb_cli" / "data" / "printed_tables.csv")


def test_the_papers_formulas_give_92_printed_cells():
    computed = [row for n in range(2, 8) for row in ok("rates", CONFIGS / f"table{n}.yaml").rows]
    same = [
        abs(float(ours[column]) - float(printed[column])) <= 1e-7
        for ours, printed in zip(computed, PRINTED, strict=True)
        for column in printed
        if column.endswith("_deg_s")
    ]
    assert Counter(same) == {True: 92, False: 16}


def test_errata_accounts_for_the_other_16():
    rows = ok("errata").rows
    others = [row for row in rows if row["verdict"] not in ("right", "wrong formula")]
    assert len(rows) == 108
    assert Counter((row["verdict"], row["order"], row["quantity"]) for row in others) == {
        ("unexplained", "4", "anomaly"): 15,
        ("misprint", "4", "node"): 1,
    }
    assert all(row["note"] for row in rows if row["verdict"] != "right")


def test_the_correct_column_is_standard_theory():
    standard = ok("rates -q --theory standard", CONFIGS / "table5.yaml")
    rows = [row for row in ok("errata").rows if (row["table"], row["quantity"]) == ("5", "argp")]
    assert [row["correct_deg_s"] for row in rows] == standard.texts("argp_rate_deg_s")
