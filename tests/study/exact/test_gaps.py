import pandas as pd
import pytest

from vrpmd.study.exact.gaps import BEST_KNOWN, ranked_gaps, ranked_table
from vrpmd.study.paper.summary import OBJECTIVES


def table(algorithm, *figures):
    rows = pd.DataFrame(figures, columns=OBJECTIVES)
    return rows.assign(algorithm=algorithm, base=list("ABC"), scenario="1", max_time="210")


def test_an_objective_counts_only_where_those_before_it_are_level():
    best = table("best", *[(10, 2, 4, 100.0)] * 3)
    best = best.assign(served_bound=10, vehicles_bound=2, deliverymen_bound=4, distance_bound=80.0)
    runs = table("sav", (7, 1, 1, 10.0), (10, 3, 3, 50.0), (10, 2, 4, 120.0))
    gaps = ranked_gaps(runs, best)
    expected = [[3, 2, -10, -10], [2, 1, 25, 25], [1, 1, 0, 0], [1, 0, 20, 50]]
    assert gaps.loc["sav"].to_numpy().tolist() == [pytest.approx(row) for row in expected]
    assert gaps.loc[BEST_KNOWN, "distance"].tolist() == [3, 3, 0, 25]
    assert ranked_table(gaps).groups[0][3] == ["", "Distance", "1", "0", "+20.00", "+50.00"]
