import math

import pandas as pd
import pytest

from vrpmd import InputError
from vrpmd.study.compare.best_known import improvements, require_proofs_hold
from vrpmd.study.compare.scoring import cells, sign_test, tally, with_mean
from vrpmd.study.paper.summary import OBJECTIVES

FAILED = (math.nan,) * 4
PLAIN = (10, 4, 8, 100.0)


def runs(**by_base):
    same = {"scenario": "1", "max_time": "210", "stops": 20, "fleet": 5, "route_time": 1.0}
    return pd.DataFrame(
        dict(zip(OBJECTIVES, figures, strict=True))
        | {"base": base, "file": f"{base}.json", "status": "failed" if figures is FAILED else "ok"}
        | same
        for base, seeds in by_base.items()
        for figures in seeds
    )


@pytest.mark.parametrize(
    ("wins", "losses", "p"), [(0, 0, 1), (5, 5, 1), (6, 0, 2 / 64), (2, 8, 112 / 1024)]
)
def test_the_sign_test_is_exact_and_two_sided(wins, losses, p):
    assert sign_test(wins, losses) == pytest.approx(p)


@pytest.mark.parametrize(
    ("seeds", "result"),
    [
        ([(11, 5, 15, 900.0)], "wins"),
        ([(10, 4, 9, 1.0)], "losses"),
        ([(10, 4, 8, 99.99995)], "ties"),
        ([(10, 4, 8, 99.99)], "wins"),
        ([FAILED], "losses"),
        ([FAILED, (12, 4, 8, 1.0), PLAIN], "ties"),
        ([(12, 4, 8, 1.0), (9, 4, 8, 1.0)], "losses"),
    ],
)
def test_an_instance_counts_once_by_its_median_run(seeds, result):
    counts = tally(runs(A=seeds, B=[PLAIN]), runs(A=[PLAIN]))
    assert counts == {"wins": 0, "ties": 0, "losses": 0, "p": 1} | {result: 1}


def test_a_cell_weighs_the_bases_alike_and_counts_the_runs_without_a_solution():
    own = runs(A=[(12, 4, 8, 100.0), (14, 4, 8, 100.0)], B=[FAILED, PLAIN], C=[PLAIN])
    (cell,) = cells(own, runs(A=[PLAIN], B=[PLAIN])).to_dict("records")
    assert (cell["served_dev"], cell["served_pct"], cell["baseline_served_pct"]) == (15, 57.5, 50)
    assert (cell["ok"], cell["runs"]) == (3, 4)


def test_a_cell_without_any_solution_is_undefined():
    table = with_mean(cells(runs(A=[FAILED]), runs(A=[PLAIN])))
    assert table["served_dev"].isna().all()
    assert table["runs"].tolist() == [1, 1]


BEST = runs(A=[PLAIN]).assign(
    served_bound=11, vehicles_bound=3, deliverymen_bound=7, distance_bound=50
)


@pytest.mark.parametrize("figures", [(11, 5, 6, 200.0), (10, 3, 9, 200.0), (10, 4, 7, 200.0)])
def test_a_better_solution_within_the_bounds_is_pointed_out(figures):
    found = runs(A=[figures, PLAIN, (9, 1, 1, 1.0), FAILED])
    require_proofs_hold(found, BEST)
    (line,) = improvements(found, BEST)
    assert line.startswith(f"A.json: {figures[0]} served, {figures[1]} vehicles")


@pytest.mark.parametrize(
    ("figures", "fault"),
    [
        ((12, 5, 9, 1.0), "served is 12"),
        ((10, 2, 6, 1.0), "vehicles is 2"),
        ((10, 4, 6, 1.0), "men is 6"),
        ((*PLAIN[:3], 49.0), "distance is 49"),
    ],
)
def test_a_solution_beyond_a_bound_is_an_error(figures, fault):
    with pytest.raises(InputError, match=f"contradicts a proof:\n  A.json: .*{fault}"):
        require_proofs_hold(runs(A=[figures]), BEST)
