import shutil

import pytest

from tests.factories import ROOT
from vrpmd.errors import InputError
from vrpmd.study.check.regression import require_expected
from vrpmd.study.paper.summary import COLUMNS, read_csv

EXPECTED = ROOT / "data/expected"


def compare(folder, name=None, edit=None):
    shutil.copytree(EXPECTED, folder, dirs_exist_ok=True)
    if name:
        (folder / name).write_text(edit((folder / name).read_text()))
    names = "summary.csv", "claims.csv"
    require_expected(*(place / name for place in (folder, EXPECTED) for name in names))


def test_an_equal_run_and_a_better_verdict_pass(tmp_path, capsys):
    compare(tmp_path, "claims.csv", lambda text: text.replace("differs", "close"))
    assert "All 324 solutions are as expected" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("name", "edit", "message"),
    [
        ("summary.csv", lambda t: t.replace("sav,C1,1,210,", "sav,C1,1,210,9", 1), "served is 9"),
        ("summary.csv", lambda t: t[: t.rindex("tsvrpmd")], "RC2-s6-T330: missing from the run"),
        ("summary.csv", lambda t: t + "sav,X,1,9,1,1,1,1,1\n", "X-s1-T9: not in the expectation"),
        ("summary.csv", lambda t: t + "sav,X,1,9,1,1,1,,1\n", "distance is not a number"),
        ("claims.csv", lambda t: t.replace("exact", "close", 1), "is 'close', expected 'exact'"),
    ],
)
def test_a_departure_fails_and_is_named(tmp_path, name, edit, message):
    with pytest.raises(InputError, match=message):
        compare(tmp_path, name, edit)


def test_the_expectation_meets_the_quality_that_tsvrpmd_promises():
    runs = read_csv(EXPECTED / "summary.csv", COLUMNS)
    savmd, tabu = (runs[runs["algorithm"] == name] for name in ("savmd", "tsvrpmd"))
    for start, end in zip(savmd.itertuples(), tabu.itertuples(), strict=True):
        assert (-end.served, *end[6:9]) <= (-start.served, *start[6:9])
    assert tabu.query("scenario == '3' and max_time == '210'")["served"].sum() == 600
