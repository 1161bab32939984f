import pandas as pd
import pytest

from tests.factories import ROOT
from tests.study.exact.test_best_known import CASES
from vrpmd.study.config import read_values, validate
from vrpmd.study.paper.summary import COLUMNS, INSTANCE, OBJECTIVES, read_csv
from vrpmd.study.service_times.fit import fits, read_times
from vrpmd.study.service_times.grid import gains, read_grid, still_valid

VALUES = read_values(ROOT / "config.yaml")
GRID = ROOT / "results/service_times_grid.csv"


def test_what_is_left_is_a_ratio_of_total_gains_over_the_same_algorithms_drivers():
    served = {
        "savmd": {"drivers": [10, 50], "paper": [40, 60], "apart": [20, 50]},
        "tsvrpmd": {"drivers": [70, 70], "paper": [70, 70], "apart": [70, 71]},
    }
    runs = pd.DataFrame(
        {"algorithm": algorithm, "variant": variant, "base": base, "served": count}
        for algorithm, variants in served.items()
        for variant, counts in variants.items()
        for base, count in enumerate(counts)
    )
    others = ["parking", "serial_share", *INSTANCE[1:], *OBJECTIVES[1:]]
    found = gains(runs.assign(**dict.fromkeys(others, 0)))
    assert list(found["left"]["savmd"]) == [0, 100, 25]
    assert list(found["served_dev"]["savmd"]) == [0, 160, 50]
    assert found["left"]["tsvrpmd"].isna().all()


@pytest.fixture(scope="module")
def fitted():
    times = read_times(ROOT / "results/service_times.csv")
    return fits(times, VALUES["service_times"]["parking_times"])


@pytest.mark.parametrize(
    ("changes", "case", "instances"),
    [
        ({}, {}, 108),
        ({"tsvrpmd": {"iterations": 5}}, {}, 108),
        ({}, {"max_crew": 2}, 107),
        ({"service_times": {"seed": 1}}, {}, 0),
        ({"savmd": {"one_join": True}}, {}, 0),
    ],
)
def test_the_committed_runs_count_only_under_their_own_config(fitted, changes, case, instances):
    config = validate(VALUES | changes, "")
    settings, cases = config.service_times, [CASES[0].model_copy(update=case), *CASES[1:]]
    runs = still_valid(read_grid(GRID), fitted, cases, settings, config.share_solvers())
    assert runs.groupby(INSTANCE).ngroups == instances


@pytest.mark.parametrize(("variant", "algorithm"), [("drivers", "sav"), ("paper", "savmd")])
def test_the_committed_baselines_of_savmd_are_those_of_table_4(variant, algorithm):
    runs = read_grid(GRID).query("algorithm == 'savmd' & variant == @variant")
    expected = read_csv(ROOT / "data/expected/summary.csv", COLUMNS)
    expected = expected[expected["algorithm"] == algorithm]
    assert runs[COLUMNS[1:]].to_numpy().tolist() == expected[COLUMNS[1:]].to_numpy().tolist()
