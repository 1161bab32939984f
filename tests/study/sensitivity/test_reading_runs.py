from tests.factories import random_solomon
from vrpmd import solve
from vrpmd.solvers.savings.switches import Switches
from vrpmd.study.config import Config
from vrpmd.study.paper.summary import COLUMNS, read_csv
from vrpmd.study.sensitivity.readings import run_readings


def test_each_switch_and_the_configured_ones_are_run_over_the_tie_orders(tmp_path):
    (tmp_path / "A.txt").write_text(random_solomon(1))
    cases = Config(
        bases={"A": {"file": str(tmp_path / "A.txt")}},
        scenarios={"1": {"fleet": 3}},
        max_times=[210],
        download={"sources": ["none"]},
    ).cases()
    configured = Switches(continue_within_fleet=True, one_join=True)
    run_readings(cases, 2, [configured, Switches()], tmp_path / "runs.csv")

    runs = read_csv(tmp_path / "runs.csv", COLUMNS).query("algorithm == 'savmd'")
    orders = runs.groupby("reading")["order"].agg(list)
    for name in ("", "+one_join", "+first_round", "+one_join+first_round", "+continue+one_join"):
        assert (orders[f"parallel{name}"], orders[f"reversing{name}"]) == ([0, 1, 2], [0])
    row = runs.query("reading == 'parallel+continue+one_join' and order == 0").iloc[0]
    quick = solve(cases[0].problem(), "savmd", settings={"savmd": vars(configured)})
    assert (row.deliverymen, row.distance) == (quick.deliverymen, round(quick.distance, 4))
