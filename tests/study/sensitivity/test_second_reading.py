import pytest

from tests.factories import ROOT
from vrpmd.solvers.savings.switches import Switches
from vrpmd.study.paper.claims import read_claims
from vrpmd.study.paper.measures import read_runs
from vrpmd.study.paper.summary import COLUMNS, read_csv, write_csv
from vrpmd.study.sensitivity.names import reading_name, second_reading, switches_name
from vrpmd.study.sensitivity.second_reading import write_second_reading


@pytest.mark.parametrize(
    ("switches", "ours", "second"),
    [
        (Switches(), "literal", "one_join"),
        (Switches(one_join=True), "one_join", "literal"),
        (Switches(first_round=True), "first_round", "one_join+first_round"),
        (Switches(True, True), "larger+continue", "larger+continue+one_join"),
    ],
)
def test_only_a_reading_without_switches_is_called_literal(switches, ours, second):
    assert (switches_name(switches), switches_name(second_reading(switches))) == (ours, second)
    assert reading_name(switches) == f"parallel+{ours}".removesuffix("+literal")


def test_it_is_graded_by_its_own_runs_against_the_shared_sav(tmp_path):
    runs = read_csv(ROOT / "data/expected/summary.csv", COLUMNS).assign(stops=100, fleet=18, cpu=1)
    sav = runs[runs["algorithm"] == "sav"]
    parts = {
        tmp_path / "savmd.csv": sav.assign(algorithm="savmd", distance=2 * sav["distance"]),
        tmp_path / "tsvrpmd.csv": sav.assign(algorithm="tsvrpmd"),
    }
    for path, frame in {tmp_path / "runs.csv": runs, **parts}.items():
        write_csv(path, frame)
    summary, claims = tmp_path / "summary.csv", tmp_path / "claims.csv"
    published = ROOT / "data/published_claims.csv"
    write_second_reading("one_join", tmp_path / "runs.csv", list(parts), published, summary, claims)

    values = read_claims(claims).set_index("id")["reproduced"]
    assert (values["t4-all-distance-dev"], values["t5-all-distance-dev"]) == (100, -50)
    assert len(read_runs(summary)) == len(runs)
    assert read_runs(summary)["cpu"].isna().all()
